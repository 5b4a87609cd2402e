# The module's own hook only explains these names, which importing `sklearn.experimental` adds.
from typing import Any, NoReturn

HalvingGridSearchCV: Any
HalvingRandomSearchCV: Any

def __getattr__(name: str) -> NoReturn: ...
