from collections.abc import Iterable

class _AlsoByName:
    # The weights are only summed, so a dictionary's values or an array will do.
    weights: Iterable[object]
