# A series does not say what it holds, so its reductions are declared as every type that one could
# give, and as `None` for an empty series. Which one it is depends on the data.
from typing import Any

class Series:
    _returns_arg_max: Any
    _returns_arg_min: Any
    _returns_dot: Any
    _returns_entropy: Any
    _returns_first: Any
    _returns_kurtosis: Any
    _returns_last: Any
    _returns_max: Any
    _returns_mean: Any
    _returns_median: Any
    _returns_min: Any
    _returns_nan_max: Any
    _returns_nan_min: Any
    _returns_product: Any
    _returns_quantile: Any
    _returns_skew: Any
    _returns_std: Any
    _returns_sum: Any
    _returns_var: Any
