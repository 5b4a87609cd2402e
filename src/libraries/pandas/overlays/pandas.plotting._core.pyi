# The plot methods are declared to give the accessor. They give axes, or an array with `subplots`.
from typing import Any, TypeAlias

import numpy as np
from matplotlib.axes import Axes

_Drawn: TypeAlias = Axes | np.ndarray[Any, Any]

class PlotAccessor:
    def __call__(self, *args: Any, **kwargs: Any) -> _Drawn: ...
    _returns_area: _Drawn
    _returns_bar: _Drawn
    _returns_barh: _Drawn
    _returns_box: _Drawn
    _returns_density: _Drawn
    _returns_hexbin: _Drawn
    _returns_hist: _Drawn
    _returns_kde: _Drawn
    _returns_line: _Drawn
    _returns_pie: _Drawn
    _returns_scatter: _Drawn
