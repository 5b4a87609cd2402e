from typing import Any, NoReturn

import numpy as np

# The module's own hook only imports submodules, which are found without it.
def __getattr__(name: str) -> NoReturn: ...

# scikit-learn has no annotations, but its estimators all keep to these conventions.
class _ResultByName:
    predict_proba: np.ndarray[Any, Any] | list[Any]
    decision_function: np.ndarray[Any, Any]
    fit_predict: np.ndarray[Any, Any]
    cross_val_score: np.ndarray[Any, Any]
    cross_val_predict: np.ndarray[Any, Any] | list[Any]
    confusion_matrix: np.ndarray[Any, Any]
    # With `return_std` it is a pair.
    predict: np.ndarray[Any, Any] | tuple[Any, ...]
