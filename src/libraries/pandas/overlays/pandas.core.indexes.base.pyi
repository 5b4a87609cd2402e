# `Index` stands for any of its subclasses: which one a frame has depends on the data.
from typing import Any, Literal, TypeAlias, overload

import numpy as np
from pandas import DataFrame, Series
from pandas.core.strings.accessor import StringMethods

_Array: TypeAlias = np.ndarray[Any, Any]

# fmt: off
_SubclassMember: TypeAlias = Literal[
    # dates, durations and periods
    "as_unit", "asfreq", "asi8", "ceil", "components", "date", "day", "day_name", "day_of_week",
    "day_of_year", "dayofweek", "dayofyear", "days", "days_in_month", "daysinmonth", "end_time",
    "floor", "freq", "freqstr", "hour", "indexer_at_time", "indexer_between_time", "inferred_freq",
    "is_full", "is_leap_year", "is_month_end", "is_month_start", "is_normalized", "is_quarter_end",
    "is_quarter_start", "is_year_end", "is_year_start", "isocalendar", "mean", "median",
    "microsecond", "microseconds", "minute", "month", "month_name", "nanosecond", "nanoseconds",
    "normalize", "quarter", "qyear", "resolution", "second", "seconds", "snap", "start_time", "std",
    "strftime", "sum", "time", "timetz", "to_julian_date", "to_period", "to_pydatetime",
    "to_pytimedelta", "to_timestamp", "total_seconds", "tz", "tz_convert", "tz_localize", "tzinfo",
    "unit", "week", "weekday", "weekofyear", "year",
    # several levels
    "codes", "dtypes", "equal_levels", "get_loc_level", "get_locs", "levels", "levshape",
    "remove_unused_levels", "reorder_levels", "set_codes", "set_levels", "swaplevel", "truncate",
    # categories
    "add_categories", "as_ordered", "as_unordered", "categories", "ordered", "remove_categories",
    "remove_unused_categories", "rename_categories", "reorder_categories", "set_categories",
    # intervals and ranges
    "closed", "closed_left", "closed_right", "contains", "is_empty", "is_non_overlapping_monotonic",
    "is_overlapping", "left", "length", "mid", "open_left", "open_right", "overlaps", "right",
    "set_closed", "start", "step", "stop", "to_tuples",
]
# fmt: on

class _IndexStringMethods(StringMethods):
    def __getitem__(self, key: Any) -> Index: ...
    _returns: Index | _Array
    _returns_endswith: _Array
    _returns_startswith: _Array
    _returns_get_dummies: Index
    _returns_extract: Any
    _returns_partition: Index
    _returns_rpartition: Index
    _returns_rsplit: Index
    _returns_split: Index

class Index:
    str: _IndexStringMethods
    def __getattr__(self, name: _SubclassMember) -> Any: ...
    @overload
    def __getitem__(
        self, key: list[Any] | slice | _Array | Index | Series | DataFrame
    ) -> Index: ...
    @overload
    def __getitem__(self, key: object) -> Any: ...

    # Comparisons are declared to give an index; they give an array.
    def __eq__(self, other: object) -> _Array: ...
    def __ne__(self, other: object) -> _Array: ...
    def __lt__(self, other: object) -> _Array: ...
    def __le__(self, other: object) -> _Array: ...
    def __gt__(self, other: object) -> _Array: ...
    def __ge__(self, other: object) -> _Array: ...

    # Declared as `object` or as a base class, with which nothing can be done.
    dtype: Any
    array: Any
    _returns_max: Any
    _returns_min: Any
