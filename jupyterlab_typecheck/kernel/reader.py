"""What the checker asks of a kernel. It reads files under the import path and imports none."""

from __future__ import annotations

import base64
import contextlib
import importlib.util
import json
import os
import sys
import zlib
from collections import deque
from collections.abc import Callable
from typing import Any

from .archives import member_reader, split_archive
from .environment import describe_environment
from .packages import content_stamp, fingerprint, index, is_among, is_readable, top_level
from .prefetch import imported_modules, module_files

# The source that one reply holds. It fits all that `import pandas` reaches, and shrinks to well
# under the 10 MB that a websocket between servers carries.
REPLY_CHARACTERS = 12_000_000
# Files beyond this are generated data, and would not fit in a reply.
MAX_FILE_BYTES = 8_000_000

_IPYTHON_NAMES = {"In", "Out", "exit", "quit", "get_ipython", "open", "display"}


def survey(known: dict[str, str], watched: list[list[str]]) -> dict[str, object]:
    """Describe the environment, and what has changed in it.

    `known` has the fingerprints of folders that were listed before. `watched` names the packages
    without a version that were read, each as a folder and a name.
    """
    environment = describe_environment()
    folders = _import_folders(environment)
    marks = {folder: fingerprint(folder, only) for folder, only in folders.items()}
    return {
        "environment": environment,
        "folders": list(folders),
        "changed": {
            folder: {"fingerprint": mark, "packages": top_level(folder, folders[folder])}
            for folder, mark in marks.items()
            if known.get(folder) != mark
        },
        "stamps": [
            content_stamp(folder, index(folder, name)) if _is_in(folders, folder, name) else None
            for folder, name in watched
        ],
        **_platform_names(),
    }


def read_package(
    folder: str, package: str, wanted: list[str], hints: list[str], held: list[str]
) -> str:
    """Give a package's list of files, the `wanted` ones, and those likely to be wanted next.

    Paths are relative to `folder`. `hints` are modules that the notebook imports, and the files
    in `held` are not sent again. The result is JSON, deflated, in base64.
    """
    if not _is_in(_import_folders(describe_environment()), folder, package):
        raise ValueError(f"{os.path.join(folder, package)} is not on the import path")
    paths = index(folder, package)
    stamp = content_stamp(folder, paths)
    with _reader(folder) as read:
        files = _sources(read, package, paths, wanted, hints, held)
    reply = json.dumps({"paths": paths, "stamp": stamp, "files": files})
    return base64.b64encode(zlib.compress(reply.encode("ascii"), 1)).decode("ascii")


def _sources(
    read: Callable[[str], bytes | None],
    package: str,
    paths: list[str],
    wanted: list[str],
    hints: list[str],
    held: list[str],
) -> dict[str, str | None]:
    readable = {path for path in paths if is_readable(path)}
    files: dict[str, str | None] = {path: None for path in wanted if path not in readable}
    markers = sorted(path for path in readable if path.endswith("/py.typed"))
    queue = deque([*wanted, *markers])
    for module in [package.replace("-stubs", ""), *hints]:
        queue.extend(module_files(module, package, readable))
    seen = {*held, *files}
    room = REPLY_CHARACTERS
    while queue and (room > 0 or queue[0] in wanted):
        path = queue.popleft()
        if path in seen:
            continue
        seen.add(path)
        files[path] = source = _decode(read(path))
        room -= len(source or "")
        if path.endswith("/__init__.pyi") and path[:-1] in readable:
            # Only the source tells whether a name that the stub lacks may be a made-up submodule.
            queue.append(path[:-1])
        elif path.endswith("/__init__.py") and f"{path}i" in readable:
            continue
        for module in imported_modules(path, source or ""):
            queue.extend(module_files(module, package, readable))
    return files


def _import_folders(environment: dict[str, Any]) -> dict[str, set[str] | None]:
    """The folders that may be read. Of an editable install's parent, only the names given are."""
    parents: dict[str, set[str]] = {}
    for path in environment["editable"].values():
        parent, name = os.path.split(path)
        parents.setdefault(parent, set()).add(name)
    return {**parents, **dict.fromkeys(environment["packageFolders"])}


def _is_in(folders: dict[str, set[str] | None], folder: str, package: str) -> bool:
    return is_among(package, folders.get(folder, set()))


def _reader(folder: str) -> contextlib.AbstractContextManager[Callable[[str], bytes | None]]:
    archive = split_archive(folder)
    if archive:
        return member_reader(*archive, MAX_FILE_BYTES)
    return contextlib.nullcontext(lambda path: _read(os.path.join(folder, path)))


def _read(path: str) -> bytes | None:
    try:
        # Opening a named pipe would block the kernel.
        if not os.path.isfile(path) or os.path.getsize(path) > MAX_FILE_BYTES:
            return None
        with open(path, "rb") as file:
            return file.read()
    except OSError:
        return None


def _decode(content: bytes | None) -> str | None:
    if content is None:
        return None
    try:
        return importlib.util.decode_source(content)
    except (SyntaxError, UnicodeError, LookupError):
        return content.decode("utf-8", "replace")


def _platform_names() -> dict[str, object]:
    """The globals that the user did not make. Once a cell has run, only some can be told apart."""
    get_ipython = getattr(sys.modules.get("IPython"), "get_ipython", None)
    shell = get_ipython() if get_ipython else None
    if shell is None:
        return {"isFresh": False, "names": []}
    is_fresh = shell.execution_count <= 1
    # IPython hides what its start-up files bind.
    names = {*shell.user_ns_hidden, *(shell.user_ns if is_fresh else ())}
    public = {name for name in names if isinstance(name, str) and not name.startswith("_")}
    return {"isFresh": is_fresh, "names": sorted(public - _IPYTHON_NAMES)}
