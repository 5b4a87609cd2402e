"""Guesses which files of a package the checker will want next, to save round trips.

A wrong guess costs only time, so imports are found by pattern and not by parsing.
"""

from __future__ import annotations

import re
from collections.abc import Container, Iterator

_IMPORT = re.compile(
    r"^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+(\([^)]*\)|[^\n#]*)", re.MULTILINE
)


def imported_modules(path: str, source: str) -> Iterator[str]:
    """The absolute names that a file imports. Some are not modules."""
    package = path.replace("-stubs/", "/", 1).split("/")[:-1]
    for origin, names in _IMPORT.findall(source):
        level = len(origin) - len(origin.lstrip("."))
        base = package[: len(package) - level + 1] if level else []
        prefix = [*base, *filter(None, origin.split("."))]
        if prefix:
            yield ".".join(prefix)
        for name in re.findall(r"(?:^|[(,])\s*([\w.]+)", re.sub("#.*", "", names)):
            yield ".".join([*prefix, name])


def module_files(module: str, package: str, paths: Container[str]) -> Iterator[str]:
    """The files in `package` that importing `module` reads, a stub in place of its source."""
    top, *rest = module.split(".")
    if package not in (top, f"{top}-stubs"):
        return
    for depth in range(len(rest) + 1):
        stem = "/".join([package, *rest[:depth]])
        for ending in ("/__init__.pyi", "/__init__.py", ".pyi", ".py"):
            if stem + ending in paths:
                yield stem + ending
                break
