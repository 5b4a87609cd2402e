from typing import Any, NoReturn

class DiscreteResults:
    # The constructor copies the attributes of the optimiser's result, which its bases declare.
    def __getattr__(self, name: str) -> NoReturn: ...
    # `fit_constrained` sets these.
    constraints: Any
    k_constr: Any
    results_constrained: Any
