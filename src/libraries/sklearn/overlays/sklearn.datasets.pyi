# The module's own hook only explains why a data set was removed.
from typing import NoReturn

def __getattr__(name: str) -> NoReturn: ...
