# The reductions of rolling, expanding and weighted windows are unannotated.
from typing import Any

from pandas import DataFrame, Series
from typing_extensions import Self

class BaseWindow:
    def __getitem__(self, key: object) -> Self: ...
    _returns: Series | DataFrame
    _returns_online: Any
