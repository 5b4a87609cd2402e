from mpl_toolkits.mplot3d import axis3d

class Axes3D:
    # These replace the flat axes that the base class declares.
    xaxis: axis3d.XAxis
    yaxis: axis3d.YAxis
    zaxis: axis3d.ZAxis
