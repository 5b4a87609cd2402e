/** What the making of an estimator, a pipeline or a search tells of it. */
import { byName, type CallUse } from '../../models/model';
import { Value } from '../../models/value';
import { findMember } from '../../relations/members';
import { UNKNOWN } from '../../types/create';
import type { ClassInfo, Type } from '../../types/model';
import { derivesFrom } from '../../types/queries';
import { labelsIn, partsOf } from '../shared/labels';
import {
  lateFault,
  parameterNames,
  wrongOption,
  type LateFault,
  type Option
} from '../shared/options';
import { optionOf } from './constraints';
import { ESTIMATOR, NUMERIC, TABULAR, type Estimator } from './estimator';

function parametersOf({ type }: Value): string[] | undefined {
  const isPlain =
    type.kind === 'instance' &&
    /^sklearn\.(?!pipeline|compose|ensemble\._(voting|stacking))/.test(type.cls.fullName);
  const initialiser = isPlain ? findMember(type.cls, '__init__')?.member.type : undefined;
  return initialiser && parameterNames(initialiser).filter(name => name !== 'self');
}

const isTame = (part: Value): boolean =>
  part.text !== undefined || part.fact(ESTIMATOR)?.isTame === true;

function wrongOptionIn(call: CallUse, cls: ClassInfo): LateFault | undefined {
  const faults = call.args.flatMap(({ keyword, value }) => {
    if (!keyword || value.text === undefined) return [];
    const option = optionOf(call, cls, keyword.id);
    call.offer(value.span, () => option.choices);
    const wrong = wrongOption(value.text, option);
    return wrong ? [lateFault(call, value, wrong)] : [];
  });
  return faults[0];
}

/** The names that a grid may give, and whether it takes this one. */
function gridOption(estimator: Value): Option | undefined {
  const steps = estimator.fact(ESTIMATOR)?.steps;
  const own = steps
    ? ['steps', 'memory', 'verbose', 'transform_input', ...steps.map(({ name }) => name)]
    : parametersOf(estimator);
  const nested = (steps ?? []).flatMap(({ name, parameters = [] }) =>
    parameters.map(parameter => `${name}__${parameter}`)
  );
  const accepts = (text: string): boolean => {
    const [outer, inner, deeper] = text.split('__');
    const step = steps?.find(({ name }) => name === outer);
    return (
      inner !== undefined &&
      !!own?.includes(outer) &&
      (!step?.parameters || (deeper !== undefined && step.parameters.includes(inner)))
    );
  };
  const meant = Object.fromEntries(nested.map(name => [name.split('__')[1], name]));
  return (
    own && { what: 'a parameter of this estimator', choices: [...own, ...nested], accepts, meant }
  );
}

function wrongParameterIn(call: CallUse): LateFault | undefined {
  const [estimator, whole] = [
    call.argument('estimator', 0),
    call.argument('param_grid', 1) ?? call.argument('param_distributions')
  ];
  const option = estimator && gridOption(estimator);
  if (!option) return undefined;
  for (const grid of partsOf(whole) ?? []) {
    const keys = grid.entries?.map(([key]) => key) ?? [];
    for (const key of keys) {
      call.offer(key.span, () => option.choices);
      // A grid may put another estimator in a step's place.
      const isReplaced = keys.some(({ text }) => key.text?.startsWith(`${text}__`));
      const wrong =
        key.text === undefined || isReplaced ? undefined : wrongOption(key.text, option);
      if (wrong) return lateFault(call, key, wrong);
    }
  }
  return undefined;
}

function pipelineOf(
  named: readonly (readonly [name: string | undefined, part: Value | undefined])[] | undefined
): Estimator {
  if (!named?.length || !named.every(([, part]) => part)) return {};
  const parts = named.map(([, part]) => part!);
  const names = named.map(([name]) => name);
  const isNamed = names.every(name => name !== undefined) && new Set(names).size === names.length;
  return {
    steps: isNamed
      ? parts.map((part, at) => ({ name: names[at], parameters: parametersOf(part) }))
      : undefined,
    labels: parts[0].fact(ESTIMATOR)?.labels,
    fault: parts.map(part => part.fact(ESTIMATOR)?.fault).find(Boolean),
    isTame: parts.every(isTame)
  };
}

/** `entries` end in a transformer and its columns. */
function columnTransformerOf(call: CallUse, entries: readonly Value[] | undefined): Estimator {
  const parts = entries?.map(entry => entry.items?.slice(-2));
  if (
    !parts?.every(pair => pair?.length === 2) ||
    call.argument('remainder')?.type.kind === 'dynamic'
  )
    return {};
  const remainder = call.argument('remainder');
  return {
    labels: parts.flatMap(pair => labelsIn(pair![1]) ?? []),
    isTame: parts.every(pair => isTame(pair![0])) && (!remainder || isTame(remainder))
  };
}

const COMPOSING = byName<(call: CallUse) => Estimator>({
  Pipeline: call =>
    pipelineOf(
      call.argument('steps', 0)?.items?.map(step => [step.items?.[0]?.text, step.items?.[1]])
    ),
  make_pipeline: call =>
    pipelineOf(
      call.positional.map(part => [
        part.type.kind === 'instance' ? part.type.cls.name.toLowerCase() : undefined,
        part
      ])
    ),
  ColumnTransformer: call => columnTransformerOf(call, call.argument('transformers', 0)?.items),
  make_column_transformer: call => columnTransformerOf(call, call.positional),
  'GridSearchCV RandomizedSearchCV': call => ({
    isFitted: false,
    fault: wrongParameterIn(call),
    isTame: call.argument('estimator', 0)?.fact(ESTIMATOR)?.isTame
  })
});

export function madeEstimator(call: CallUse): Type | undefined {
  const { name, callee } = call;
  const made =
    name === 'make_pipeline'
      ? call.instanceOf('sklearn.pipeline.Pipeline')
      : name === 'make_column_transformer'
        ? call.instanceOf('sklearn.compose.ColumnTransformer')
        : callee.type.kind === 'class'
          ? call.type
          : undefined;
  if (
    made?.kind !== 'instance' ||
    call.open ||
    !made.cls.fullName.startsWith('sklearn.') ||
    !derivesFrom(made.cls, 'sklearn.base.BaseEstimator')
  )
    return undefined;
  const composed = COMPOSING.get(name)?.(call);
  const names = parameterNames(findMember(made.cls, '__init__')?.member.type ?? UNKNOWN).filter(
    each => each !== 'self'
  );
  const options = Object.fromEntries(
    call.args.map(({ keyword, value }, at) => [
      keyword?.id ?? names[at],
      value.constant === undefined ? false : value.constant
    ])
  );
  const isPlain = NUMERIC.test(made.cls.fullName) || TABULAR.test(made.cls.fullName);
  const own = composed ?? { isFitted: isPlain ? false : undefined, options, isTame: isPlain };
  return call.describe(made, ESTIMATOR, {
    ...own,
    fault: wrongOptionIn(call, made.cls) ?? composed?.fault
  });
}
