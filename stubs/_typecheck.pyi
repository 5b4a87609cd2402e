# Classes that stand for typing forms which have no class of their own in typeshed.
from typing import Any, Generic, Protocol, TypeVar

_T = TypeVar("_T")
_T_co = TypeVar("_T_co", covariant=True)

class TypeGuard(bool, Generic[_T_co]): ...
class TypeIs(bool, Generic[_T]): ...
class TypeForm(Generic[_T_co]): ...

# What an unannotated collection of numbers accepts: numpy's scalars and Decimal too.
class number(Protocol):
    def __abs__(self) -> Any: ...

# Text that may spell a number or a date: any `str` but a literal without a digit.
class numeral: ...

# What an unannotated collection of dictionaries or of a library's objects accepts: others like them.
class kin(Generic[_T_co]): ...

# Names that every module has, and the two that need no import.
__name__: str
__file__: str
__doc__: str | Any
__package__: str | Any
__spec__: Any
__loader__: Any
__path__: list[str]
__builtins__: Any
__annotations__: dict[str, Any]
__debug__: bool

def reveal_type(value: _T, /) -> _T: ...
def reveal_locals() -> None: ...
def __import__(name: str, *args: Any, **kwargs: Any) -> Any: ...

# In an overlay: these signatures are tried before the library's own, which still apply.
def first(function: _T, /) -> _T: ...
