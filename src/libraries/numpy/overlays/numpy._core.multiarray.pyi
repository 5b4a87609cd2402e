from typing import Any

from _typecheck import first
from numpy.typing import NDArray

# The stubs take the first argument by position only.
@first
def arange(
    *,
    start: Any = ...,
    stop: Any,
    step: Any = ...,
    dtype: Any = ...,
    device: Any = ...,
    like: Any = ...,
) -> NDArray[Any]: ...
