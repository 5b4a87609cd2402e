from typing import NoReturn

class Symbol:
    # Unlike an `Expr`, a symbol is of just this class.
    def __getattr__(self, name: str) -> NoReturn: ...
