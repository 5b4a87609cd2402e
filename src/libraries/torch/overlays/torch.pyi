from collections.abc import Iterator
from typing import Any, Protocol

from _typecheck import first
from torch._tensor import Tensor as _Tensor
from torch.nn import Module

class _Indexed(Protocol):
    def __getitem__(self, index: Any, /) -> Any: ...

class _Array(Protocol):
    def __array__(self, *args: Any, **kwargs: Any) -> Any: ...

class _AlsoByType:
    # A loader only asks for items.
    Dataset: _Indexed
    # Sizes and indices are only iterated.
    tuple: list[Any]
    list: tuple[Any, ...]
    Sequence: _Array | Iterator[Any]
    # A tensor of one integer does as a size.
    SymInt: _Tensor

# A compiled module passes every attribute on to the original.
@first
def compile(model: Module, **options: Any) -> Any: ...
