# Keys are declared as `Hashable`, with which nothing can be done.
from collections.abc import Iterator
from typing import Any

from pandas import Index

class BaseGroupBy:
    groups: dict[Any, Index]
    indices: dict[Any, Any]
    def __iter__(self) -> Iterator[tuple[Any, Any]]: ...
