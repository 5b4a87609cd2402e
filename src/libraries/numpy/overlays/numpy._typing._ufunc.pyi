from typing import Any, ClassVar, Protocol, TypeVar, overload

from _typecheck import first

class _Table(Protocol):
    __pandas_priority__: ClassVar[Any]

_TableT = TypeVar("_TableT", bound=_Table)

# A ufunc gives a series or a frame back for one, where the stubs promise an array.
class _UFunc_Nin1_Nout1:
    @first
    def __call__(self, x1: _TableT, /, *args: Any, **kwargs: Any) -> _TableT: ...

class _UFunc_Nin2_Nout1:
    @overload
    @first
    def __call__(self, x1: _TableT, x2: object, /, *args: Any, **kwargs: Any) -> _TableT: ...
    @overload
    def __call__(self, x1: object, x2: _TableT, /, *args: Any, **kwargs: Any) -> _TableT: ...
