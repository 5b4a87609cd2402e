# Nearly all string methods are unannotated.
from typing import Any

from pandas import DataFrame, Series

class StringMethods:
    def __getitem__(self, key: Any) -> Series: ...
    _returns: Series
    _returns_get_dummies: DataFrame
    # With `expand=True` they give a frame.
    _returns_partition: Series | DataFrame
    _returns_rpartition: Series | DataFrame
    _returns_rsplit: Series | DataFrame
    _returns_split: Series | DataFrame
    # The declared results include `Index`, which a series never gives.
    _returns_endswith: Series
    _returns_extract: Series | DataFrame
    _returns_startswith: Series
