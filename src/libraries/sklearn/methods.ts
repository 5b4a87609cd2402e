/** Fitting an estimator, and using one that is fitted. */
import type { Span } from '../../base/span';
import type { AttributeUse, CallUse, Use } from '../../models/model';
import { Value } from '../../models/value';
import type { Type } from '../../types/model';
import { shapeOf } from '../shared/arrays/operands';
import { checkLengths, numpyArray } from '../shared/arrays/plainArrays';
import { checkColumn } from '../shared/labels';
import { reportLateFault } from '../shared/options';
import { SCHEMA } from '../shared/schema';
import { checkFeatures, checkNumbers, checkTable, checkTarget, featureNamesOf } from './data';
import {
  classNameOf,
  ESTIMATOR,
  NUMERIC,
  REFUSING_MISSING,
  TABULAR,
  WITH_ONE_TARGET,
  type Estimator
} from './estimator';

const FITTING = /^fit(_transform|_predict)?$/;
const USING = /^(predict(_proba|_log_proba)?|decision_function|transform|score)$/;

/** With a kernel or a metric of the user's own, X may be anything. */
function hasOwnMeasure({ options }: Estimator): boolean {
  return (
    !options ||
    ['kernel', 'metric', 'affinity'].some(
      name => options[name] === false || /^(precomputed|nan_)/.test(String(options[name]))
    )
  );
}

function checkSamples(call: CallUse, name: string, estimator: Estimator, samples: Value): boolean {
  if (hasOwnMeasure(estimator)) return true;
  if (TABULAR.test(name)) return checkTable(call, samples);
  return (
    !NUMERIC.test(name) ||
    (checkTable(call, samples) && checkNumbers(call, samples, REFUSING_MISSING.test(name)))
  );
}

function fitted(call: CallUse, receiver: Value, estimator: Estimator): Estimator {
  const name = classNameOf(receiver);
  const [samples, target] = [call.argument('X', 0), call.argument('y', 1)];
  const schema = samples?.fact(SCHEMA);
  const isSupervised =
    receiver.isA('sklearn.base.ClassifierMixin') || receiver.isA('sklearn.base.RegressorMixin');
  const unknown = {
    ...estimator,
    isFitted: true,
    features: undefined,
    featureNames: undefined,
    target: undefined,
    fault: undefined
  };
  if (estimator.fault) reportLateFault(call, estimator.fault);
  if (
    !samples ||
    estimator.fault ||
    (schema &&
      !estimator.labels?.every(label => checkColumn(call, schema, samples.span, label)) &&
      estimator.labels)
  )
    return unknown;
  if (
    !checkSamples(call, name, estimator, samples) ||
    (isSupervised &&
      target &&
      NUMERIC.test(name) &&
      !checkTarget(call, samples, target, WITH_ONE_TARGET.test(name)))
  )
    return unknown;
  if (hasOwnMeasure(estimator) || !(NUMERIC.test(name) || TABULAR.test(name))) return unknown;
  const features = shapeOf(samples)?.[1];
  const each = isSupervised ? shapeOf(target)?.slice(1) : [];
  return {
    ...unknown,
    features: typeof features === 'number' ? features : undefined,
    featureNames: featureNamesOf(samples),
    target: each?.every(size => typeof size === 'number') ? each : undefined
  };
}

/** Sparse input gives a sparse result, and is of no known shape. */
function transformed(call: CallUse, name: string, { options }: Estimator): Type | undefined {
  const shape = shapeOf(call.argument('X', 0));
  if (
    !options ||
    shape?.length !== 2 ||
    ['set_config', 'config_context'].some(each => call.clues.callsAny(each))
  )
    return undefined;
  if (/Scaler$|PowerTransformer$/.test(name)) return numpyArray(call, shape, { kind: 'number' });
  const count = options.n_components;
  if (/\.(PCA|TruncatedSVD)$/.test(name))
    return numpyArray(
      call,
      [shape[0], Number.isInteger(count) && (count as number) > 1 ? (count as number) : undefined],
      { kind: 'number' }
    );
  return /(PolynomialFeatures|Imputer|OrdinalEncoder)$/.test(name)
    ? numpyArray(call, [shape[0], undefined])
    : undefined;
}

function predicted(call: CallUse, name: string, { target }: Estimator): Type | undefined {
  const rows = shapeOf(call.argument('X', 0))?.[0];
  if (!NUMERIC.test(name) || call.args.length !== 1 || !target) return undefined;
  if (call.name === 'predict_proba')
    return target.length ? undefined : numpyArray(call, [rows, undefined], { kind: 'number' });
  // Estimators differ on whether they keep a single column of targets.
  return target[0] === 1 && !name.endsWith('.LinearRegression')
    ? undefined
    : numpyArray(call, [rows, ...target]);
}

function resultOf(call: CallUse, name: string, estimator: Estimator): Type | undefined {
  if (call.name.endsWith('transform')) return transformed(call, name, estimator);
  return /predict(_proba)?$/.test(call.name) ? predicted(call, name, estimator) : undefined;
}

function reportUnfitted(use: Use, span: Span, receiver: Value, what: string): void {
  const name = classNameOf(receiver).split('.').at(-1);
  use.report(span, {
    code: 'not-fitted',
    message: `This ${name} is not fitted yet; call "fit" before "${what}"`
  });
}

export function estimatorMethod(call: CallUse, receiver: Value): Type | undefined {
  const estimator = receiver.fact(ESTIMATOR);
  const name = classNameOf(receiver);
  if (!estimator || call.open) return undefined;
  if (FITTING.test(call.name)) {
    const after = fitted(call, receiver, estimator);
    call.change(receiver, ESTIMATOR, after);
    return call.name === 'fit' ? receiver.type : resultOf(call, name, after);
  }
  const samples = USING.test(call.name) ? call.argument('X', 0) : undefined;
  if (!samples) return undefined;
  if (estimator.isFitted === false)
    return void reportUnfitted(call, call.span, receiver, call.name);
  if (!checkSamples(call, name, estimator, samples) || !checkFeatures(call, samples, estimator))
    return undefined;
  if (
    call.name === 'score' &&
    estimator.target &&
    !/cluster|decomposition|mixture|Density/.test(name)
  )
    checkLengths(call, 'X and y must have as many samples', samples, call.argument('y', 1));
  return resultOf(call, name, estimator);
}

const LEARNT =
  /^(coef|intercept|classes|feature_importances|components|explained_variance(_ratio)?|cluster_centers|labels|inertia|mean|scale|best_(params|score|estimator))_$/;

export function estimatorAttribute(use: AttributeUse): undefined {
  const { receiver, name, nameSpan } = use;
  const estimator = receiver.fact(ESTIMATOR);
  if (estimator?.isFitted === false && LEARNT.test(name))
    reportUnfitted(use, nameSpan, receiver, name);
  // Its list of steps, or an estimator inside it, may be changed from here.
  if (estimator && !estimator.options && !name.endsWith('_')) use.release(receiver);
}

export function leavesEstimator(call: CallUse): boolean {
  return (
    USING.test(call.name) ||
    /^(get_params|get_feature_names_out|inverse_transform|kneighbors)$/.test(call.name)
  );
}
