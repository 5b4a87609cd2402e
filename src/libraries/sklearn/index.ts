/** scikit-learn: samples and features, options, and whether an estimator is fitted. */
import { combined } from '../../models/combined';
import { ATTRIBUTES } from '../../models/contents';
import type { CallUse, Model, Touch } from '../../models/model';
import { Value } from '../../models/value';
import { membersOf } from '../../types/unions';
import { ARRAY } from '../shared/arrays/array';
import { exactly, removals } from '../shared/removals';
import { SCHEMA } from '../shared/schema';
import { ESTIMATOR, isEstimator } from './estimator';
import { functionResult } from './functions';
import { madeEstimator } from './making';
import { estimatorAttribute, estimatorMethod, leavesEstimator } from './methods';

function touches(call: CallUse, operand: Value): Touch | undefined {
  const { receiver, callee } = call;
  if (operand === receiver)
    return !isEstimator(operand) || leavesEstimator(call)
      ? operand.fact(ATTRIBUTES)
        ? undefined
        : 'nothing'
      : undefined;
  // A search works on copies.
  if (call.name.endsWith('SearchCV')) return 'nothing';
  // What an estimator is made of may be fitted by it.
  if (!receiver)
    return callee.type.kind === 'class' || call.name.startsWith('make_')
      ? (operand.fact(ARRAY) ?? operand.fact(SCHEMA))
        ? 'nothing'
        : undefined
      : 'nothing';
  const isPlain = membersOf(receiver.type).every(
    type =>
      type.kind === 'instance' &&
      /^sklearn\.(?!pipeline|compose|model_selection\._search|preprocessing\._function)/.test(
        type.cls.fullName
      )
  );
  return isPlain || receiver.fact(ESTIMATOR)?.isTame ? 'nothing' : undefined;
}

const advice = removals(
  {
    'sklearn.cross_validation sklearn.grid_search sklearn.learning_curve':
      'use "sklearn.model_selection"',
    'sklearn.externals.joblib': 'import joblib',
    'sklearn.preprocessing.Imputer': 'use "SimpleImputer" from "sklearn.impute"',
    'sklearn.datasets.load_boston': 'use "fetch_california_housing"',
    'sklearn.datasets.samples_generator': exactly('sklearn.datasets'),
    'sklearn.metrics.plot_confusion_matrix': 'use ConfusionMatrixDisplay.from_estimator',
    'sklearn.metrics.plot_roc_curve': 'use RocCurveDisplay.from_estimator',
    'sklearn.BaseEstimator.get_feature_names': 'use "get_feature_names_out"'
  },
  {
    '*.base_estimator': exactly('estimator'),
    'OneHotEncoder.sparse': exactly('sparse_output'),
    'AgglomerativeClustering.affinity': exactly('metric'),
    'TSNE.n_iter': exactly('max_iter'),
    'mean_squared_error.squared': 'use "root_mean_squared_error"',
    'LinearRegression.normalize Ridge.normalize Lasso.normalize': 'scale the data first',
    'LogisticRegression.multi_class': 'leave it out'
  }
);

const own: Model = {
  call: call =>
    call.receiver
      ? estimatorMethod(call, call.receiver)
      : (madeEstimator(call) ?? functionResult(call)),
  touches,
  attribute: estimatorAttribute,
  // A bunch has its attributes as items too.
  subscript: ({ receiver, key }) =>
    receiver.isA('sklearn.utils._bunch.Bunch') && key.text
      ? receiver.fact(ATTRIBUTES)?.known.get(key.text)?.value
      : undefined
};

export const model = combined(own, advice);
