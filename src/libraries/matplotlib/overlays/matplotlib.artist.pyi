from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

class Artist:
    # These are `None` only for an artist that was never drawn on a figure.
    def get_figure(self, root: bool | None = ...) -> Figure | Any: ...
    @property
    def axes(self) -> Axes | Any: ...
    @axes.setter
    def axes(self, new_axes: Any) -> None: ...
