# Selections and most reductions are unannotated. With `as_index=False`, or with a function that
# gives a series, a grouped column gives a frame, and a grouped frame may give a series.
from collections.abc import Iterator
from typing import Any, overload

from pandas import DataFrame, Index, Series

class SeriesGroupBy:
    def __iter__(self) -> Iterator[tuple[Any, Series]]: ...
    _returns: Series | DataFrame
    _returns_all: Series | DataFrame
    _returns_any: Series | DataFrame
    _returns_apply: Series | DataFrame
    _returns_count: Series | DataFrame
    _returns_describe: DataFrame
    _returns_first: Series | DataFrame
    _returns_get_group: Series
    _returns_hist: Any
    _returns_idxmax: Series | DataFrame
    _returns_idxmin: Series | DataFrame
    _returns_last: Series | DataFrame
    _returns_median: Series | DataFrame
    _returns_prod: Series | DataFrame
    _returns_sem: Series | DataFrame
    _returns_skew: Series | DataFrame

class DataFrameGroupBy:
    def __iter__(self) -> Iterator[tuple[Any, DataFrame]]: ...
    def __getattr__(self, attr: str) -> SeriesGroupBy | DataFrameGroupBy: ...
    @overload
    def __getitem__(self, key: list[Any] | Index) -> DataFrameGroupBy: ...
    @overload
    def __getitem__(self, key: object) -> SeriesGroupBy | DataFrameGroupBy: ...
    _returns: DataFrame
    _returns_agg: DataFrame | Series
    _returns_aggregate: DataFrame | Series
    _returns_apply: DataFrame | Series
    _returns_boxplot: Any
    _returns_cumcount: Series
    _returns_get_group: DataFrame
    _returns_hist: Any
    _returns_ngroup: Series
    _returns_transform: DataFrame | Series
