from typing import Any, NoReturn

class GLM:
    # It hands the work to one of two methods, which give the same class.
    _returns_fit: GLMResults

class GLMResults:
    # `fit` and `fit_constrained` set these, and no others.
    converged: Any
    fit_history: Any
    method: Any
    results_wls: Any
    constraints: Any
    k_constr: Any
    results_constrained: Any
    def __getattr__(self, name: str) -> NoReturn: ...
