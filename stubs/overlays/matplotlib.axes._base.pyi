from typing import Any

from matplotlib.legend import Legend

class _AxesBase:
    # There is a legend whenever code asks for it, and nobody checks.
    def get_legend(self) -> Legend | Any: ...
