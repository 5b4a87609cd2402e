from typing import Literal

# The compiled functions also take numpy's names for their parameters.
class _AlsoNamed:
    dim: Literal["axis"]
    keepdim: Literal["keepdims"]
    input: Literal["x", "a", "x1"]
    other: Literal["x2"]
