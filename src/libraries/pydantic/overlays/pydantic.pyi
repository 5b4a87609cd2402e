# The module's own hook only loads, when first used, the names that it declares for checkers.
from typing import NoReturn

def __getattr__(name: str) -> NoReturn: ...
