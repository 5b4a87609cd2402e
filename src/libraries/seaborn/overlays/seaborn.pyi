# seaborn converts its data with pandas, so it takes more than typeshed's stubs list.
from collections.abc import Iterable
from typing import Any

class _AlsoByType:
    Sequence: Iterable[Any]
    list: Iterable[Any]
    tuple: Iterable[Any]

class _AlsoByName:
    data: object
    x: object
    y: object
    hue: object
    palette: Iterable[Any]
    ax: object
