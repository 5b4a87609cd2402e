from typing import Any, Protocol, TypeVar, overload

class _Shaped(Protocol):
    @property
    def shape(self) -> Any: ...

_X = TypeVar("_X", bound=_Shaped)
_Y = TypeVar("_Y", bound=_Shaped)

# Each array or frame is split into two of its own kind. The result is really a list, but a tuple
# can say which part is which, and the result is always unpacked.
@overload
def train_test_split(
    a: _X,
    /,
    *,
    test_size: Any = ...,
    train_size: Any = ...,
    random_state: Any = ...,
    shuffle: Any = ...,
    stratify: Any = ...,
) -> tuple[_X, _X]: ...
@overload
def train_test_split(
    a: _X,
    b: _Y,
    /,
    *,
    test_size: Any = ...,
    train_size: Any = ...,
    random_state: Any = ...,
    shuffle: Any = ...,
    stratify: Any = ...,
) -> tuple[_X, _X, _Y, _Y]: ...
@overload
def train_test_split(
    *arrays: Any,
    test_size: Any = ...,
    train_size: Any = ...,
    random_state: Any = ...,
    shuffle: Any = ...,
    stratify: Any = ...,
) -> tuple[Any, ...]: ...
