"""Say where an interpreter's packages are, without importing any of them.

This text runs in the user's own Python, which may be as old as 3.6: inside a kernel, or for the
command line under ``-I -S``, where not even a ``.pth`` file or ``sitecustomize`` can run code.
"""

import os
import site
import sys


def describe_environment() -> "dict[str, object]":
    """Return the version, platform, executable, package folders in order, and editable installs.

    ``editable`` maps the name of a module that an import hook provides to its path, without
    ``.py``. Paths are as the operating system spells them.
    """
    stdlib = os.path.dirname(os.__file__)
    search_path = _path_without_site() if sys.flags.no_site else _live_path()
    skipped = {
        os.path.normcase(folder)
        for folder in (
            stdlib,
            os.path.join(stdlib, "lib-dynload"),
            os.path.join(sys.base_exec_prefix, "DLLs"),
            sys.base_prefix,
        )
    }
    folders: list[str] = []
    for folder in map(os.path.abspath, search_path):
        if os.path.normcase(folder) not in skipped and os.path.isdir(folder):
            skipped.add(os.path.normcase(folder))
            folders.append(folder)
    editable: dict[str, str] = {}
    for folder in reversed(folders):
        editable.update(_editable_installs(folder))
    return {
        "version": list(sys.version_info[:3]),
        "platform": sys.platform,
        "executable": sys.executable,
        "packageFolders": folders,
        "editable": editable,
    }


def _live_path() -> "list[str]":
    """The import path of a running kernel, without its working folder."""
    try:
        here = os.getcwd()
    except OSError:
        here = ""
    return [
        entry
        for entry in sys.path
        if isinstance(entry, str) and os.path.isabs(entry) and entry != here
    ]


def _path_without_site() -> "list[str]":
    """The import path that a normal start would give."""
    path = [entry for entry in os.environ.get("PYTHONPATH", "").split(os.pathsep) if entry]
    base_prefixes = [sys.base_prefix, sys.base_exec_prefix]
    site_folders: list[str] = []
    sees_system = True
    beside = os.path.dirname(os.path.abspath(sys.executable))
    for prefix in (os.path.dirname(beside), beside):
        settings = _read(os.path.join(prefix, "pyvenv.cfg")).lower().replace(" ", "")
        if settings:
            # Debian's `site` looks at sys.prefix to learn that this is a virtual environment.
            sys.prefix = sys.exec_prefix = os.path.dirname(beside)
            site_folders = site.getsitepackages([sys.prefix])
            sees_system = "include-system-site-packages=false" not in settings
            break
    if sees_system:
        if not os.environ.get("PYTHONNOUSERSITE"):
            site_folders.append(site.getusersitepackages())
        site_folders += site.getsitepackages(base_prefixes)
    for folder in site_folders:
        path.append(folder)
        lines = _pth_lines(folder)
        path += [os.path.join(folder, line) for line in lines if not line.startswith("import ")]
    return path


def _pth_lines(folder: str) -> "list[str]":
    try:
        names = sorted(name for name in os.listdir(folder) if name.endswith(".pth"))
    except OSError:
        return []
    lines = [line for name in names for line in _read(os.path.join(folder, name)).splitlines()]
    return [line.rstrip() for line in lines if line.strip() and not line.startswith("#")]


def _editable_installs(folder: str) -> "dict[str, str]":
    """Read, as text, the import hooks that setuptools and the `editables` library install."""
    mapping: dict[str, str] = {}
    for line in _pth_lines(folder):
        if line.startswith("import "):
            hook = line[len("import ") :].split(";")[0].strip()
            for statement in _read(os.path.join(folder, hook + ".py")).splitlines():
                mapping.update(_mapped_by(statement))
    return {name: _without_suffix(path) for name, path in mapping.items()}


def _mapped_by(statement: str) -> "dict[str, str]":
    if statement.startswith("MAPPING"):
        literal = statement.partition("=")[2].strip()
    elif statement.startswith("F.map_module("):
        literal = "[" + statement[len("F.map_module") :] + "]"
    else:
        return {}
    import ast  # Slow to import, and seldom needed.

    try:
        return {str(name): str(path) for name, path in dict(ast.literal_eval(literal)).items()}
    except (SyntaxError, TypeError, ValueError):
        return {}


def _without_suffix(path: str) -> str:
    if os.path.basename(path) == "__init__.py":
        return os.path.dirname(path)
    return os.path.splitext(path)[0] if path.endswith(".py") else path


def _read(path: str) -> str:
    try:
        with open(path, encoding="utf-8-sig", errors="replace") as file:
            return file.read()
    except (OSError, ValueError):
        return ""
