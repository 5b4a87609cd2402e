from typing import Any

class Colormap:
    # The stubs give the base class for every map, and code asks this of the listed ones.
    colors: Any
