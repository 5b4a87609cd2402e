import builtins
from types import EllipsisType
from typing import Any, TypeAlias, overload

import numpy as np
from _typecheck import first
from numpy._typing._ufunc import _Table
from numpy.typing import NDArray

# The stubs give `Any` for these, which hides every typo in the rest of the chain.
class ndarray:
    @overload
    def __eq__(self, other: _Table, /) -> Any: ...
    @overload
    def __eq__(self, other: object, /) -> NDArray[np.bool_]: ...
    @overload
    def __ne__(self, other: _Table, /) -> Any: ...
    @overload
    def __ne__(self, other: object, /) -> NDArray[np.bool_]: ...
    # Before Python 3.12 the stubs hide that an array is a buffer.
    def __buffer__(self, flags: int, /) -> memoryview: ...

class generic:
    # A scalar takes the keys of an array with no dimension.
    def __getitem__(
        self, key: tuple[Any, ...] | EllipsisType | NDArray[Any] | np.bool_ | None, /
    ) -> Any: ...
    def __buffer__(self, flags: int, /) -> memoryview: ...

_Listed: TypeAlias = list[Any] | tuple[Any, ...] | range
_Many: TypeAlias = NDArray[Any] | list[Any] | tuple[Any, ...] | range

# A scalar's class converts a whole array too: `np.float32(points)`.
class floating:
    _stands_for: float
    @first
    def __new__(cls, value: _Many, /) -> NDArray[Any]: ...

class signedinteger:
    @first
    def __add__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __radd__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __sub__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __rsub__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __truediv__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __rtruediv__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __pow__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __rpow__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __new__(cls, value: _Many, /) -> NDArray[Any]: ...

class unsignedinteger:
    @first
    def __new__(cls, value: _Many, /) -> NDArray[Any]: ...

# The scalars work as Python's numbers do, and the stubs often cannot tell which a result is.
class bool:
    _stands_for: builtins.bool
    @first
    def __add__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __radd__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __sub__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __rsub__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __truediv__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __rtruediv__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __pow__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __rpow__(self, other: _Listed, /) -> NDArray[Any]: ...

class number:
    _stands_for: int

class inexact:
    _stands_for: complex

_Reduced: TypeAlias = NDArray[Any] | np.float64 | np.int64

# A reduction gives an array or a number, depending on the axis.
class _ResultByName:
    sum: _Reduced
    prod: _Reduced
    mean: _Reduced
    median: _Reduced
    std: _Reduced
    var: _Reduced
    dot: _Reduced

# A scalar makes an array of a list that it meets. The stubs leave that out.
class float64:
    @first
    def __add__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __radd__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __sub__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __rsub__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __truediv__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __rtruediv__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __pow__(self, other: _Listed, /) -> NDArray[Any]: ...
    @first
    def __rpow__(self, other: _Listed, /) -> NDArray[Any]: ...
