# Its `__getattr__` only explains removed names: it accepts none.
from typing_extensions import Never

class ExprDateTimeNameSpace:
    def __getattr__(self, name: Never) -> Never: ...
