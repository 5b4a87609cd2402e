from typing import Any

class Expr:
    # What is declared as an `Expr` is always of some subclass: a number, a power, an integral.
    def __getattr__(self, name: str) -> Any: ...
    def __index__(self) -> int: ...
    # With numbers put in, an expression goes wherever a number does.
    _returns_subs: Any
    _returns_evalf: Any
    _returns_n: Any
