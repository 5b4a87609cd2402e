from typing import Any

class BaseEstimator:
    # A helper function sets these during `fit`, so no method shows them.
    n_features_in_: int
    feature_names_in_: Any
