from typing import Any

class Model:
    # `from_formula` sets the first, and the constructor copies the others from its keywords.
    formula: Any
    weights: Any
    sigma: Any
    cholsigmainv: Any
    offset: Any
    exposure: Any

class LikelihoodModelResults:
    # `fit` and the functions for robust covariances set these from outside.
    cov_type: Any
    cov_kwds: Any
    cov_params_default: Any
    df_resid_inference: Any
    n_groups: Any
    mle_retvals: Any
    mle_settings: Any
    # These come from the wrapper that `fit` puts around the results.
    _results: Any
    _cache: Any
