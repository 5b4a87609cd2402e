"""Zip files on the import path, such as Spark's, as folders."""

from __future__ import annotations

import contextlib
import os
import zipfile
import zlib
from collections.abc import Callable, Iterator

_DAMAGE = (OSError, ValueError, KeyError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error)


def split_archive(folder: str) -> tuple[str, str] | None:
    """The zip file that `folder` is or lies in, and how the names of its members there begin."""
    file, inner = folder, ""
    while not os.path.exists(file) and os.path.dirname(file) != file:
        file, name = os.path.split(file)
        inner = f"{name}/{inner}"
    return (file, inner) if os.path.isfile(file) and zipfile.is_zipfile(file) else None


def member_paths(file: str, inner: str) -> list[str]:
    """The paths from `inner`, in order. A folder's ends in a slash, whether or not it is stored."""
    try:
        with zipfile.ZipFile(file) as archive:
            names = [name[len(inner) :] for name in archive.namelist() if name.startswith(inner)]
    except _DAMAGE:
        return []
    folders = {name[: at + 1] for name in names for at, sign in enumerate(name) if sign == "/"}
    return sorted({*filter(None, names), *folders})


@contextlib.contextmanager
def member_reader(file: str, inner: str, limit: int) -> Iterator[Callable[[str], bytes | None]]:
    """Gives a function from a path to its content, or to None if it is damaged or too large."""
    with zipfile.ZipFile(file) as archive:

        def read(path: str) -> bytes | None:
            try:
                member = archive.getinfo(inner + path)
                return archive.read(member) if member.file_size <= limit else None
            except _DAMAGE:
                return None

        yield read
