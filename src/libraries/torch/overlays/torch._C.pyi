import builtins
from typing import Literal

from _typecheck import first
from torch import Tensor

# The compiled functions also take numpy's names for their parameters.
class _AlsoNamed:
    dim: Literal["axis"]
    keepdim: Literal["keepdims"]
    input: Literal["x", "a", "x1"]
    other: Literal["x2"]

class TensorBase:
    # The older spelling, `x.type(torch.LongTensor)`, is still documented.
    @first
    def type(self, dtype: builtins.type[Tensor], non_blocking: bool = ...) -> Tensor: ...
