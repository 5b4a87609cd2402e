from typing import Any, NoReturn

class RegressionResults:
    # The constructor sets any keyword as an attribute, but the library gives it only these.
    het_scale: Any
    def __getattr__(self, name: str) -> NoReturn: ...
