/** scipy: the fields of its solvers' results, and a few options and shapes. */
import { didYouMean, nearName } from '../../base/nearName';
import { wordSet } from '../../base/words';
import { combined } from '../../models/combined';
import { byName, type AttributeUse, type CallUse } from '../../models/model';
import { attributeNames } from '../../relations/attributes';
import type { Domain, Type } from '../../types/model';
import { fixedTuple } from '../../types/tuples';
import { lengthOf, shapeOf } from '../shared/arrays/operands';
import { checkLengths, numpyArray } from '../shared/arrays/plainArrays';
import { checkOption } from '../shared/options';
import { exactly, removals } from '../shared/removals';
import { ifEqual } from '../shared/rows';

/** The fields that any method of a solver may set. A result answers only to those that it has. */
const FIELDS = byName({
  'scipy.optimize.minimize scipy.optimize.minimize_scalar': wordSet(
    `x fun success status message jac hess hess_inv nfev njev nhev nit maxcv direc allvecs final_simplex grad multipliers
     lagrangian_grad constr constr_nfev constr_njev constr_nhev v method optimality constr_violation execution_time tr_radius
     constr_penalty barrier_parameter barrier_tolerance cg_niter cg_stop_cond niter nf`
  ),
  'scipy.integrate.solve_ivp': wordSet(
    't y sol t_events y_events nfev njev nlu status message success'
  )
});

/** The function that made a result. */
const SOLVER: Domain<string> = {
  name: 'solver',
  mutable: true,
  join: ifEqual,
  widen: () => undefined,
  key: path => path,
  print: () => undefined
};

const METRICS =
  'euclidean cityblock cosine correlation chebyshev minkowski hamming jaccard sqeuclidean seuclidean mahalanobis canberra braycurtis'.split(
    ' '
  );

function call(use: CallUse): Type | undefined {
  const { path, name } = use;
  if (use.receiver || use.open) return undefined;
  if (path.startsWith('scipy.stats.'))
    checkOption(use, use.argument('nan_policy'), {
      what: '"nan_policy"',
      choices: ['propagate', 'raise', 'omit']
    });
  if (/^[pc]dist$/.test(name)) {
    const accepts = (text: string): boolean =>
      METRICS.some(metric => metric.startsWith(text.toLowerCase())) || text.length < 5;
    checkOption(use, use.argument('metric', name === 'pdist' ? 1 : 2), {
      what: '"metric"',
      choices: METRICS,
      accepts,
      partial: true
    });
  }
  const samples = /^scipy\.stats\.(pearsonr|spearmanr|linregress|kendalltau|ttest_rel)$/.test(path)
    ? use.positional.slice(0, 2)
    : [];
  if (
    samples.length === 2 &&
    samples.every(sample => shapeOf(sample)?.length === 1 && lengthOf(sample) !== 1)
  )
    checkLengths(use, 'The samples must be of one length', samples[0], samples[1]);
  if (path === 'scipy.optimize.curve_fit' && !use.argument('full_output'))
    return fixedTuple([numpyArray(use, [undefined]), numpyArray(use, [undefined, undefined])]);
  const method = use.argument('method', 3);
  const result =
    FIELDS.has(path) && (name === 'solve_ivp' || !method || method.isA('builtins.str'))
      ? use.instanceOf('scipy.optimize.OptimizeResult')
      : undefined;
  return result && use.describe(result, SOLVER, path);
}

function attribute(use: AttributeUse): undefined {
  const { receiver, name, nameSpan } = use;
  const solver = receiver.fact(SOLVER);
  const fields = FIELDS.get(solver ?? '');
  if (
    !fields ||
    fields.has(name) ||
    attributeNames(receiver.type).includes(name) ||
    name.startsWith('_')
  )
    return;
  const near = nearName(name, fields);
  const usual = [...fields]
    .slice(0, 2)
    .map(field => `"${field}"`)
    .join(' and ');
  use.report(nameSpan, {
    code: 'attr-defined',
    message: `The result of "${solver!.split('.').at(-1)}" has no attribute "${name}"${near ? didYouMean(near) : `; it has ${usual}, among others`}`,
    raises: 'AttributeError',
    suggestion: near
  });
}

const advice = removals({
  'scipy.integrate.trapz': exactly('trapezoid'),
  'scipy.integrate.cumtrapz': exactly('cumulative_trapezoid'),
  'scipy.integrate.simps': exactly('simpson'),
  'scipy.stats.binom_test': 'use "binomtest"',
  'scipy.misc.imread': 'use imageio or Pillow',
  'scipy.interp': 'use "numpy.interp"'
});

/** It computes from what it is given, and changes none of it. A result is a dictionary, which its methods may change. */
export const model = combined(
  {
    call,
    attribute,
    touches: ({ name }, operand) =>
      operand.fact(SOLVER) && /^(update|setdefault|__set\w+)$/.test(name) ? undefined : 'nothing'
  },
  advice
);
