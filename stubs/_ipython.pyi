# The names that IPython puts in every notebook, and the results of its shell and capture magics.
from collections.abc import Callable
from pathlib import Path
from typing import Any

In: list[str]
Out: dict[int, Any]
_ih: list[str]
_oh: dict[int, Any]
_dh: list[Path]
_: Any
__: Any
___: Any
_i: str
_ii: str
_iii: str
_exit_code: int
__IPYTHON__: bool
__builtin__: Any
__session__: str

def display(*objs: object, **options: Any) -> Any: ...
def get_ipython() -> Any: ...

class SList(list[str]):
    l: list[str]
    n: str
    s: str
    p: list[Path]
    list: Any
    nlstr: str
    spstr: str
    paths: Any
    def get_list(self) -> Any: ...
    def get_nlstr(self) -> str: ...
    def get_spstr(self) -> str: ...
    def get_paths(self) -> Any: ...
    def grep(
        self, pattern: str | Callable[[str], object], prune: bool = ..., field: int | None = ...
    ) -> SList: ...
    def fields(self, *fields: int) -> Any: ...
    def sort(self, field: int | None = ..., nums: bool = ...) -> SList: ...  # type: ignore[override]

class CapturedIO:
    stdout: str
    stderr: str
    outputs: list[Any]
    def show(self) -> None: ...
    def __call__(self) -> None: ...
