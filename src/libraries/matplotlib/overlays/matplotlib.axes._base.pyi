from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.legend import Legend

class _AxesBase:
    # pandas adds this to the axes of a plot with `secondary_y`.
    right_ax: Axes
    # Code knows which kind it has drawn, such as bars, and uses that kind's methods.
    containers: list[Any]
    @property
    def patches(self) -> Sequence[Any]: ...
    @property
    def collections(self) -> Sequence[Any]: ...
    # There is a legend whenever code asks for it, and nobody checks.
    legend_: Legend | Any
    def get_legend(self) -> Legend | Any: ...
