from typing import Any

from typing_extensions import Unpack

class _ResultByName:
    # The integral and its error, and more with `full_output`. They come from compiled code.
    quad: tuple[Any, Any, Unpack[tuple[Any, ...]]]
    dblquad: tuple[Any, Any]
    tplquad: tuple[Any, Any]
