/** Whether samples and targets can be what an estimator or a metric is given. */
import { pythonText } from '../../base/pythonText';
import type { CallUse } from '../../models/model';
import { Value } from '../../models/value';
import { withoutFacts } from '../../types/create';
import { quote } from '../../types/print';
import { printShape } from '../shared/arrays/array';
import { counted, Misfit, reportMisfit } from '../shared/arrays/misfit';
import { arrayOf, shapeOf } from '../shared/arrays/operands';
import { checkLengths } from '../shared/arrays/plainArrays';
import { differ } from '../shared/arrays/sizes';
import { isSame } from '../shared/rows';
import { columnOfWords, elementsIn, SCHEMA, widthOf } from '../shared/schema';
import { SERIES } from '../shared/series';
import { isEstimator, type Estimator } from './estimator';

function reportShape(call: CallUse, value: Value, problem: string, advice?: string): false {
  reportMisfit(call, value.span, new Misfit(problem, advice), [arrayOf(value)], 'ValueError');
  return false;
}

/** Says whether it may be a sequence at all. */
export function checkSequence(call: CallUse, name: string, value: Value | undefined): boolean {
  if (
    !value ||
    !(isEstimator(value) || (shapeOf(value)?.length === 0 && !value.isA('builtins.str')))
  )
    return true;
  call.report(value.span, {
    code: 'arg-type',
    message: `"${name}" needs a value for each sample, and gets ${quote(withoutFacts(value.type))}`
  });
  return false;
}

export function checkTable(call: CallUse, samples: Value): boolean {
  const shape = shapeOf(samples);
  if (!checkSequence(call, 'X', samples)) return false;
  if (!shape || shape.length === 2 || !shape.length) return true;
  const advice =
    shape.length > 2
      ? undefined
      : samples.fact(SERIES)
        ? 'Pick the column with two pairs of brackets'
        : 'Use reshape(-1, 1) for one feature, or reshape(1, -1) for one sample';
  return reportShape(
    call,
    samples,
    `X needs a row for each sample and a column for each feature, and gets shape ${printShape(shape)}`,
    advice
  );
}

export function checkNumbers(call: CallUse, samples: Value, refusesMissing: boolean): boolean {
  const schema = samples.fact(SCHEMA);
  const { elements } = arrayOf(samples);
  const words = schema && columnOfWords(schema, true);
  const gaps =
    refusesMissing && !schema?.uncertain
      ? schema?.columns.find(label => elementsIn(schema, label).hasMissing)
      : undefined;
  const subject = (label: string | undefined): string =>
    label === undefined ? 'X' : `Column ${pythonText(label)}`;
  const message =
    words !== undefined || (!schema && elements.hasWords)
      ? `${subject(words)} holds text, and the estimator needs numbers. Encode it, or leave it out.`
      : gaps !== undefined || (refusesMissing && !schema && elements.hasMissing)
        ? `${subject(gaps)} has missing values, which the estimator refuses. Fill or drop them first.`
        : undefined;
  if (message) call.report(samples.span, { code: 'dtype', message, raises: 'ValueError' });
  return !message;
}

export function checkTarget(
  call: CallUse,
  samples: Value,
  target: Value,
  isSingle: boolean
): boolean {
  if (
    !checkSequence(call, 'y', target) ||
    !checkLengths(call, 'X and y must have as many samples', samples, target)
  )
    return false;
  const shape = shapeOf(target);
  return isSingle && shape && typeof shape[1] === 'number' && shape[1] > 1
    ? reportShape(
        call,
        target,
        `y needs one value for each sample, and gets shape ${printShape(shape)}`
      )
    : true;
}

export function featureNamesOf(samples: Value): readonly string[] | undefined {
  const schema = samples.fact(SCHEMA);
  return schema && widthOf(schema) !== undefined ? schema.columns : undefined;
}

export function checkFeatures(
  call: CallUse,
  samples: Value,
  { features, featureNames }: Estimator
): boolean {
  const names = featureNamesOf(samples);
  const count = shapeOf(samples)?.[1];
  if (names && featureNames && !isSame(names, featureNames)) {
    const [extra, lacking] = [
      names.find(name => !featureNames.includes(name)),
      featureNames.find(name => !names.includes(name))
    ];
    const detail =
      extra !== undefined
        ? `${pythonText(extra)} was not among them`
        : lacking !== undefined
          ? `${pythonText(lacking)} is missing`
          : 'the order differs';
    call.report(samples.span, {
      code: 'shape',
      message: `X must have the columns that the estimator was fitted on: ${detail}`,
      raises: 'ValueError'
    });
    return false;
  }
  return (
    !differ(count, features) ||
    reportShape(
      call,
      samples,
      `The estimator was fitted on ${counted(features!, 'feature')} and gets ${count}`
    )
  );
}
