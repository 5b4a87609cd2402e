from typing import Any

from _typecheck import number

class Counter:
    # A count may be any number, such as a probability; the stubs say `int`.
    def __setitem__(self, key: Any, value: number, /) -> None: ...
