"""What a folder on the import path holds. A "package" here is any entry directly inside one."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterable, Iterator

from .archives import member_paths, split_archive

SOURCE_SUFFIXES = (".py", ".pyi")
_COMPILED_SUFFIXES = (".so", ".pyd", ".pyc")
_METADATA_FOLDERS = (".dist-info", ".egg-info")
_METADATA_FILES = ("py.typed", "METADATA", "PKG-INFO", "top_level.txt")

# Ten times the largest popular packages. A folder of data on the import path can hold millions.
MAX_ENTRIES = 200_000


def is_readable(path: str) -> bool:
    """Only Python sources, stubs and package metadata may leave the kernel."""
    return path.endswith((*SOURCE_SUFFIXES, ".pth")) or path.rpartition("/")[2] in _METADATA_FILES


def fingerprint(folder: str, only: set[str] | None) -> str:
    """Changes when a package is installed, removed or installed again, and is quick to take."""
    archive = split_archive(folder)
    if archive:
        return _digest([_stamp(archive[0])])
    return _digest(
        _stamp(entry.path) if entry.name.endswith(_METADATA_FOLDERS) else entry.name
        for entry in _top_entries(folder, only)
    )


def top_level(folder: str, only: set[str] | None) -> dict[str, str | None]:
    """Each package's version, where an installer put it here. A folder's name ends in a slash."""
    archive = split_archive(folder)
    if archive:
        names = [path for path in _archived(*archive) if "/" not in path[:-1]]
        return dict.fromkeys(names, fingerprint(folder, only))
    entries = _top_entries(folder, only)
    owners: dict[str, list[str]] = {}
    for entry in entries:
        if entry.name.endswith(_METADATA_FOLDERS):
            for name in _installed_names(entry.path):
                owners.setdefault(name, []).append(_stamp(entry.path))
    return {
        entry.name + ("/" if _is_folder(entry) else ""): (
            _digest(owners[entry.name]) if entry.name in owners else None
        )
        for entry in entries
    }


def index(folder: str, package: str) -> list[str]:
    """Every path in a package, relative to `folder`. A folder's path ends in a slash."""
    archive = split_archive(folder)
    if archive:
        return [path for path in _archived(*archive) if path.split("/")[0] == package]
    entry = next((each for each in _entries(folder) if each.name == package), None)
    return list(_walk(entry, "", frozenset(), iter(range(MAX_ENTRIES)))) if entry else []


def content_stamp(folder: str, paths: Iterable[str]) -> str:
    """Stands in for the version of a package that has none, such as an editable install."""
    return _digest(
        path if path.endswith("/") else _stamp(os.path.join(folder, path)) for path in paths
    )


def is_among(name: str, only: set[str] | None) -> bool:
    """Whether an entry is one of the modules in `only`, as a folder, a source or compiled."""
    return only is None or name.partition(".")[0] in only


def _archived(file: str, inner: str) -> list[str]:
    return [
        path
        for path in member_paths(file, inner)
        if _matters(path.rstrip("/").rpartition("/")[2], path.endswith("/"))
    ]


def _walk(
    entry: os.DirEntry[str], prefix: str, ancestors: frozenset[str], budget: Iterator[int]
) -> Iterator[str]:
    path = prefix + entry.name
    if not _is_folder(entry):
        yield path
        return
    real = os.path.realpath(entry.path)
    if real in ancestors:
        return
    yield path + "/"
    for child in _entries(entry.path, budget):
        yield from _walk(child, path + "/", ancestors | {real}, budget)


def _top_entries(folder: str, only: set[str] | None) -> list[os.DirEntry[str]]:
    return [entry for entry in _entries(folder) if is_among(entry.name, only)]


def _entries(folder: str, budget: Iterator[int] | None = None) -> list[os.DirEntry[str]]:
    """The entries that can matter to an import, by name."""
    found = []
    try:
        with os.scandir(folder) as entries:
            for entry in entries:
                if budget is not None and next(budget, None) is None:
                    raise ValueError(f"it has more than {MAX_ENTRIES:,} files")
                if _matters(entry.name, _is_folder(entry)):
                    found.append(entry)
    except OSError:
        return []
    return sorted(found, key=lambda entry: entry.name)


def _matters(name: str, is_folder: bool) -> bool:
    if not is_folder:
        return is_readable(name) or name.endswith(_COMPILED_SUFFIXES)
    importable = name.replace("-stubs", "").isidentifier() and name != "__pycache__"
    return importable or name.endswith(_METADATA_FOLDERS)


def _is_folder(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_dir()
    except OSError:
        return False


def _installed_names(metadata: str) -> set[str]:
    """The top-level files and folders of the distribution that `metadata` describes."""
    names = {line.split(",")[0].split("/")[0] for line in _lines(metadata, "RECORD")}
    return names or {
        name + suffix for name in _lines(metadata, "top_level.txt") for suffix in ("", ".py")
    }


def _lines(folder: str, name: str) -> list[str]:
    try:
        with open(os.path.join(folder, name), encoding="utf-8", errors="replace") as file:
            return file.read().splitlines()
    except OSError:
        return []


def _stamp(path: str) -> str:
    try:
        status = os.stat(path)
    except OSError:
        return path
    return f"{path} {status.st_mtime_ns} {status.st_size}"


def _digest(parts: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(parts).encode("utf-8", "replace")).hexdigest()[:16]
