from typing import Any

from mpl_toolkits.mplot3d import art3d, axis3d

class Axes3D:
    # These replace the flat axes that the base class declares.
    xaxis: axis3d.XAxis
    yaxis: axis3d.YAxis
    zaxis: axis3d.ZAxis
    # The lines are made flat, and then given the other class.
    def plot(self, xs: Any, ys: Any, *args: Any, **kwargs: Any) -> list[art3d.Line3D]: ...
