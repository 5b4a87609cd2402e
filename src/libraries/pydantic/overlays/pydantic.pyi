from collections.abc import Mapping
from datetime import date
from typing import Any, NoReturn, SupportsFloat

from _typecheck import numeral

# What validation makes a field's value from, by the field's class or a base of it.
class _ConvertedByType:
    bool: str | SupportsFloat
    int: numeral | SupportsFloat
    float: numeral | SupportsFloat
    Decimal: numeral | SupportsFloat
    date: numeral | SupportsFloat | date
    time: numeral | SupportsFloat
    timedelta: numeral | SupportsFloat
    UUID: str
    PurePath: str
    Pattern: str
    IPv4Address: str
    IPv6Address: str
    bytes: str
    Enum: str | SupportsFloat
    BaseModel: Mapping[str, Any]
    list: tuple[Any, ...] | set[Any] | range
    tuple: list[Any]
    set: list[Any] | tuple[Any, ...]
    frozenset: list[Any] | tuple[Any, ...] | set[Any]

# The module's own hook only loads, when first used, the names that it declares for checkers.
def __getattr__(name: str) -> NoReturn: ...
