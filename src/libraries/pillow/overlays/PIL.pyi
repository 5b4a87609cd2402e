from typing import Any, Protocol, TypeAlias

class _Array(Protocol):
    def __array__(self, *args: Any, **kwargs: Any) -> Any: ...

_Numbers: TypeAlias = list[Any] | _Array

# Sizes and places are only unpacked or indexed. A colour does have to be a tuple.
class _AlsoByName:
    size: list[Any]
    box: _Numbers
    xy: _Numbers | tuple[Any, ...]
