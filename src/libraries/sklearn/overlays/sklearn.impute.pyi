# The module's own hook only explains this name, which importing `sklearn.experimental` adds.
from typing import Any, NoReturn

IterativeImputer: Any

def __getattr__(name: str) -> NoReturn: ...
