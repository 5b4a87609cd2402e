/** What is known of an estimator: how it was made, and what it was fitted on. */
import type { Constant } from '../../models/constant';
import { commonParts, keyOfData } from '../../models/model';
import { Value } from '../../models/value';
import type { Domain } from '../../types/model';
import type { Shape } from '../shared/arrays/array';
import { counted } from '../shared/arrays/misfit';
import type { LateFault } from '../shared/options';

export interface Step {
  readonly name: string;
  /** The names that its `set_params` takes, where they are all known. */
  readonly parameters: readonly string[] | undefined;
}

export interface Estimator {
  readonly isFitted?: boolean;
  /** The arguments that it was made with. One that is not known is `false` here. */
  readonly options?: Readonly<Record<string, Constant>>;
  readonly fault?: LateFault;
  readonly features?: number;
  readonly featureNames?: readonly string[];
  /** The shape of one sample's target. */
  readonly target?: Shape;
  /** Those of a pipeline. */
  readonly steps?: readonly Step[];
  /** The columns that a transformer picks, or that of a pipeline's first step. */
  readonly labels?: readonly string[];
  /** It runs none of the user's code, so the data that it is given stays as it is. */
  readonly isTame?: boolean;
}

export const ESTIMATOR: Domain<Estimator> = {
  name: 'estimator',
  mutable: true,
  join: commonParts,
  widen: estimator =>
    !estimator.isTame
      ? undefined
      : Object.keys(estimator).length > 1
        ? { isTame: true }
        : estimator,
  key: keyOfData,
  print: ({ isFitted, features }) =>
    isFitted === false
      ? 'not fitted'
      : isFitted && features
        ? `fitted on ${counted(features, 'feature')}`
        : undefined
};

export function classNameOf({ type }: Value): string {
  return type.kind === 'instance' ? type.cls.fullName : '';
}

export const isEstimator = (value: Value): boolean => value.isA('sklearn.base.BaseEstimator');

/** They take a table of numbers, with a row for each sample. */
export const NUMERIC =
  /^sklearn\.(linear_model|svm|tree|ensemble\._(forest|gb)\.|neighbors|cluster|decomposition\._(pca|nmf|truncated_svd)|naive_bayes|neural_network|discriminant_analysis|mixture|preprocessing\._(polynomial|discretization|data\.\w*(Scaler|Transformer)))/;

/** They take a table of anything. */
export const TABULAR = /^sklearn\.(preprocessing\._encoders|impute)/;

export const REFUSING_MISSING =
  /^sklearn\.(linear_model|svm|cluster\._kmeans|decomposition\._pca|naive_bayes|neural_network|discriminant_analysis|neighbors)/;

export const WITH_ONE_TARGET =
  /^sklearn\.(svm|naive_bayes|linear_model\._logistic|ensemble\._gb|discriminant_analysis)/;
