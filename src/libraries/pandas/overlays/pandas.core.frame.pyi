# Subscripts, columns and accessors have no types of their own, and most typos come after them.
# One label gives a frame where the columns have several levels, hence `Series | DataFrame`.
from collections.abc import Iterator
from typing import Any, TypeAlias, overload

import numpy as np
from pandas import Index, Series
from pandas.core.indexing import _iLocIndexer, _LocIndexer
from pandas.plotting import PlotAccessor
from typing_extensions import Self

_Several: TypeAlias = list[Any] | slice | range | np.ndarray[Any, Any] | Index | Series | DataFrame

class _FrameIndexer(_LocIndexer, _iLocIndexer):
    @overload
    def __getitem__(self, key: _Several | tuple[_Several, _Several]) -> DataFrame: ...
    @overload
    def __getitem__(
        self, key: str | int | tuple[_Several, object] | tuple[object, _Several]
    ) -> Series | DataFrame: ...
    @overload
    def __getitem__(self, key: object) -> Any: ...

class DataFrame:
    index: Index
    columns: Index
    plot: PlotAccessor
    loc: _FrameIndexer
    iloc: _FrameIndexer
    dtypes: Series
    @overload
    def __getitem__(self, key: _Several) -> Self: ...
    @overload
    def __getitem__(self, key: object) -> Series | DataFrame: ...
    def __getattr__(self, name: str) -> Series | DataFrame: ...

    # Declared as iterables, which `next` would refuse, and with rows that have no fields.
    _returns_items: Iterator[tuple[Any, Series]]
    _returns_iterrows: Iterator[tuple[Any, Series]]
    _returns_itertuples: Iterator[Any]

    _returns_apply: Series | DataFrame
    _returns_dot: Series | DataFrame
    _returns_stack: Series | DataFrame
    _returns_xs: Series | DataFrame
    # One of its overloads is declared as `None`.
    _returns_eval: Any
