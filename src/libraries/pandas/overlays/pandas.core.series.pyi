# Subscripts and accessors have no types of their own, and most typos come after them.
from collections.abc import Iterator
from typing import Any, TypeAlias, overload

import numpy as np
from pandas import Categorical, DataFrame, Index
from pandas.core.arrays.categorical import CategoricalAccessor
from pandas.core.indexes.accessors import CombinedDatetimelikeProperties
from pandas.core.indexing import _iLocIndexer, _LocIndexer
from pandas.core.strings.accessor import StringMethods
from pandas.plotting import PlotAccessor
from typing_extensions import Self

_Several: TypeAlias = list[Any] | slice | range | np.ndarray[Any, Any] | Index | Series | DataFrame

class _SeriesIndexer(_LocIndexer, _iLocIndexer):
    @overload
    def __getitem__(self, key: _Several) -> Series: ...
    @overload
    def __getitem__(self, key: object) -> Any: ...

class Series:
    index: Index
    str: StringMethods
    dt: CombinedDatetimelikeProperties
    cat: CategoricalAccessor
    plot: PlotAccessor
    loc: _SeriesIndexer
    iloc: _SeriesIndexer
    values: np.ndarray[Any, Any] | Categorical
    @overload
    def __getitem__(self, key: _Several) -> Self: ...
    @overload
    def __getitem__(self, key: object) -> Any: ...

    # Declared as a base class that lacks what each kind of data offers.
    dtype: Any
    dtypes: Any
    array: Any
    _returns_items: Iterator[tuple[Any, Any]]
    _returns_unique: np.ndarray[Any, Any] | Categorical

    # These may give one value, of whatever type the series holds.
    _returns_agg: Any
    _returns_aggregate: Any
    _returns_dot: Any
    _returns_quantile: Any
    _returns_xs: Any
    # Declared as Python's types; they are NumPy's, which have more methods.
    _returns_all: np.bool_
    _returns_any: np.bool_
    _returns_argmax: int | np.intp
    _returns_argmin: int | np.intp
    _returns_autocorr: np.float64
    _returns_corr: np.float64
    _returns_count: int | np.int64
    _returns_cov: np.float64
