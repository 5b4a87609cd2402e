/** Splitting, metrics, and the data sets that come with the library. */
import { ATTRIBUTES, NO_ENTRIES, storing } from '../../models/contents';
import { byName, type CallUse } from '../../models/model';
import { Value } from '../../models/value';
import { UNKNOWN, withoutFacts } from '../../types/create';
import type { Type } from '../../types/model';
import { fixedTuple } from '../../types/tuples';
import { ARRAY } from '../shared/arrays/array';
import { sameKind } from '../shared/arrays/calls';
import { isInteger, lengthOf } from '../shared/arrays/operands';
import { checkLengths, numpyArray } from '../shared/arrays/plainArrays';
import { elementsOfDtype } from '../shared/arrays/rules';
import type { Size } from '../shared/arrays/sizes';
import { checkOption, parameterNames, reportLateFault } from '../shared/options';
import { filtered, SCHEMA } from '../shared/schema';
import { filteredSeries, SERIES, seriesOf } from '../shared/series';
import { optionOf } from './constraints';
import { checkSequence } from './data';
import { ESTIMATOR } from './estimator';

function withRows(call: CallUse, value: Value, length: number | undefined, declared: Type): Type {
  const [array, schema, series] = [value.fact(ARRAY), value.fact(SCHEMA), seriesOf(value)];
  const plain = withoutFacts(value.type);
  if (array?.shape?.length)
    return call.describe(plain, ARRAY, {
      shape: array.shape.with(0, length),
      elements: sameKind(array.elements),
      origin: call.here
    });
  if (schema) return call.describe(plain, SCHEMA, filtered(schema, length));
  return series ? call.describe(plain, SERIES, filteredSeries(series, length)) : declared;
}

/** The numbers of samples for training and for testing. */
function sizesOfSplit(call: CallUse, count: number | undefined): readonly (number | undefined)[] {
  const share = (name: string, round: (size: number) => number): number | null | undefined => {
    const value = call.argument(name);
    if (!value || value.constant === null) return null;
    return (
      value.integer ??
      (typeof value.constant === 'number' && count !== undefined
        ? round(value.constant * count)
        : undefined)
    );
  };
  const [train, test] = [share('train_size', Math.floor), share('test_size', Math.ceil)];
  const rest = (other: number | undefined): number | undefined =>
    count === undefined || other === undefined ? undefined : count - other;
  const tested =
    test === null ? (train === null ? count && Math.ceil(count / 4) : rest(train)) : test;
  return [train === null ? rest(tested) : train, tested];
}

function split(call: CallUse): Type | undefined {
  const { positional, type } = call;
  const [first] = positional;
  if (
    !first ||
    !positional.every(
      value =>
        checkSequence(call, 'train_test_split', value) &&
        checkLengths(call, 'The arrays must have as many samples', first, value)
    )
  )
    return undefined;
  const sizes = sizesOfSplit(
    call,
    positional.map(lengthOf).find(length => typeof length === 'number')
  );
  const declared = (at: number): Type =>
    (type.kind === 'instance' && type.tuple?.prefix[at]) || UNKNOWN;
  return fixedTuple(
    positional.flatMap((value, at) =>
      sizes.map(size => withRows(call, value, size, declared(2 * at)))
    )
  );
}

const isPairwise = ({ callee }: CallUse): boolean =>
  /^(y_true|labels_true)$/.test(parameterNames(callee.type)[0] ?? '');

function checkMetric(call: CallUse): void {
  const names = parameterNames(call.callee.type);
  const [truth, guess] = [0, 1].map(at => call.argument(names[at], at));
  if (checkSequence(call, names[0], truth) && checkSequence(call, names[1], guess))
    checkLengths(call, `${names[0]} and ${names[1]} must have as many samples`, truth, guess);
}

function checkValidation(call: CallUse): void {
  const [samples, target] = [call.argument('X', 1), call.argument('y', 2)];
  const fault = call.argument('estimator', 0)?.fact(ESTIMATOR)?.fault;
  if (fault) reportLateFault(call, fault);
  if (checkSequence(call, 'X', samples) && checkSequence(call, 'y', target))
    checkLengths(call, 'X and y must have as many samples', samples, target);
}

type Sizes = readonly [samples: Size, features: Size];

const BUNDLED = byName<Sizes>({
  load_iris: [150, 4],
  load_wine: [178, 13],
  load_breast_cancer: [569, 30],
  load_diabetes: [442, 10],
  load_digits: [1797, 64]
});
const GENERATED = byName({
  make_classification: 20,
  make_regression: 100,
  make_blobs: 2,
  'make_moons make_circles': 2
});

function samplesAndTarget(call: CallUse, [samples, features]: Sizes): Type[] {
  return [
    numpyArray(call, [samples, features], elementsOfDtype('float64')),
    numpyArray(call, [samples], { kind: 'number' })
  ];
}

function bundled(call: CallUse, sizes: Sizes): Type | undefined {
  const [paired, framed] = ['return_X_y', 'as_frame'].map(name =>
    call.argument(name) ? call.argument(name)!.constant : false
  );
  if (framed !== false || paired === undefined || call.argument('n_class')) return undefined;
  const [data, target] = samplesAndTarget(call, sizes);
  const bunch = call.instanceOf('sklearn.utils.Bunch');
  if (paired) return fixedTuple([data, target]);
  return (
    bunch &&
    call.describe(
      bunch,
      ATTRIBUTES,
      storing(NO_ENTRIES, [
        ['data', data],
        ['target', target]
      ])
    )
  );
}

function generated(call: CallUse, usual: number): Type | undefined {
  const count = call.argument('n_samples', 0);
  const features = /moons|circles/.test(call.name) ? undefined : call.argument('n_features', 1);
  const centres = call.argument('centers');
  if (['coef', 'n_targets', 'return_centers', 'return_X_y'].some(name => call.argument(name)))
    return undefined;
  return fixedTuple(
    samplesAndTarget(call, [
      count ? count.integer : 100,
      centres && !isInteger(centres) ? undefined : features ? features.integer : usual
    ])
  );
}

export function functionResult(call: CallUse): Type | undefined {
  const { name, path } = call;
  if (call.open) return undefined;
  if (/^(cross_val(_score|_predict|idate))$/.test(name)) checkValidation(call);
  if (path.startsWith('sklearn.model_selection.') && call.callee.type.kind !== 'class')
    checkOption(call, call.argument('scoring'), () => optionOf(call, undefined, 'scoring'));
  if (path.startsWith('sklearn.metrics.') && isPairwise(call)) checkMetric(call);
  if (!path.startsWith('sklearn.datasets.'))
    return name === 'train_test_split' ? split(call) : undefined;
  const [sizes, usual] = [BUNDLED.get(name), GENERATED.get(name)];
  return sizes ? bundled(call, sizes) : usual ? generated(call, usual) : undefined;
}
