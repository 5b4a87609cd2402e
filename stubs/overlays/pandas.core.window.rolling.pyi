# The reductions of rolling, expanding and weighted windows are unannotated.
from typing import Any, Self

from pandas import DataFrame, Series

class BaseWindow:
    def __getitem__(self, key: object) -> Self: ...
    _returns: Series | DataFrame
    _returns_online: Any
