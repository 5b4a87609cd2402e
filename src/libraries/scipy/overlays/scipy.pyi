# The module's own hook only imports submodules, which are found without it.
from typing import NoReturn

def __getattr__(name: str) -> NoReturn: ...
