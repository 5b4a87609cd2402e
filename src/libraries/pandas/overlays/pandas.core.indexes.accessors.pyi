# The members of `.dt` are copied from the array classes at run time.
from collections.abc import Callable
from typing import Any

from pandas import DataFrame, Series

class CombinedDatetimelikeProperties:
    date: Series
    day: Series
    day_of_week: Series
    day_of_year: Series
    dayofweek: Series
    dayofyear: Series
    days: Series
    days_in_month: Series
    daysinmonth: Series
    end_time: Series
    hour: Series
    is_leap_year: Series
    is_month_end: Series
    is_month_start: Series
    is_quarter_end: Series
    is_quarter_start: Series
    is_year_end: Series
    is_year_start: Series
    microsecond: Series
    microseconds: Series
    minute: Series
    month: Series
    nanosecond: Series
    nanoseconds: Series
    quarter: Series
    qyear: Series
    second: Series
    seconds: Series
    start_time: Series
    time: Series
    timetz: Series
    week: Series
    weekday: Series
    weekofyear: Series
    year: Series
    freq: Any
    freqstr: Any
    tz: Any
    unit: Any
    components: DataFrame
    as_unit: Callable[..., Series]
    asfreq: Callable[..., Series]
    ceil: Callable[..., Series]
    day_name: Callable[..., Series]
    floor: Callable[..., Series]
    month_name: Callable[..., Series]
    normalize: Callable[..., Series]
    round: Callable[..., Series]
    strftime: Callable[..., Series]
    to_period: Callable[..., Series]
    to_timestamp: Callable[..., Series]
    total_seconds: Callable[..., Series]
    tz_convert: Callable[..., Series]
    tz_localize: Callable[..., Series]
