# Keys are declared as `Hashable`, with which nothing can be done.
from collections.abc import Iterator
from typing import Any

class BaseGroupBy:
    def __iter__(self) -> Iterator[tuple[Any, Any]]: ...
