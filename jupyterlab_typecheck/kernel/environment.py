"""Say where a kernel's packages are, without importing any of them."""

from __future__ import annotations

import ast
import contextlib
import json
import os
import re
import sys

from .archives import split_archive

_MESON_DESTINATION = re.compile(r"\{py_p(?:ure|lat)lib\}/(.+)")
_MODULE_SUFFIX = re.compile(r"([\\/]__init__)?(\.py|(\.[\w-]+)?\.(so|pyd))$")
_STRING = re.compile(r"""'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*\"""")


def describe_environment() -> dict[str, object]:
    """Return the version, platform, executable, package folders in order, and editable installs.

    A package folder may be, or lie in, a zip file. ``editable`` maps the name of a module that an
    import hook provides to its path, without a suffix. Paths are as the system spells them.
    """
    stdlib = os.path.dirname(os.__file__)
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
    for folder in map(os.path.abspath, _live_path()):
        is_there = os.path.isdir(folder) or split_archive(folder)
        if is_there and os.path.normcase(folder) not in skipped:
            skipped.add(os.path.normcase(folder))
            folders.append(folder)
    editable: dict[str, str] = {}
    for folder in reversed(folders):
        for hook in _hooks(folder):
            editable.update(_mapped_by(_read(os.path.join(folder, *hook.split(".")) + ".py")))
    return {
        "version": list(sys.version_info[:3]),
        "platform": sys.platform,
        "executable": sys.executable,
        "packageFolders": folders,
        "editable": editable,
    }


def _live_path() -> list[str]:
    """The import path without the working folder, and what else the browser reads for itself."""
    try:
        here = os.getcwd()
    except OSError:
        here = ""
    return [
        entry
        for entry in sys.path
        if isinstance(entry, str) and os.path.isabs(entry) and entry != here
    ]


def _hooks(folder: str) -> list[str]:
    """The modules that a folder's `.pth` and `.start` files load when Python starts."""
    try:
        names = sorted(os.listdir(folder))
    except OSError:
        return []
    patterns = {".pth": r"^import[ \t]+([\w.]+)", ".start": r"^[ \t]*([\w.]+):"}
    return [
        hook
        for name in names
        for suffix, pattern in patterns.items()
        if name.endswith(suffix)
        for hook in re.findall(pattern, _read(os.path.join(folder, name)), re.MULTILINE)
    ]


def _mapped_by(hook: str) -> dict[str, str]:
    """Read, as text, an import hook of setuptools, of `editables` or of meson-python.

    The command does the same in `importHooks.ts`.
    """
    if "MesonpyMetaFinder" in hook:
        builds = filter(os.path.isabs, _strings(hook))
        return {name: path for build in builds for name, path in _meson_modules(build).items()}
    statements = re.findall(r"^(?:MAPPING|F\.map_module\().*", hook, re.MULTILINE)
    strings = _strings("\n".join(statements))
    return {strings[at - 1]: _module_path(strings[at]) for at in range(1, len(strings), 2)}


def _meson_modules(build: str) -> dict[str, str]:
    modules = {}
    # The plan is gone when the build folder has been cleaned.
    with contextlib.suppress(ValueError, AttributeError, KeyError, TypeError):
        plan = json.loads(_read(os.path.join(build, "meson-info", "intro-install_plan.json")))
        for group, files in plan.items():
            for source, target in files.items():
                inside = _MESON_DESTINATION.match(target["destination"].replace("\\", "/"))
                if inside and (group == "install_subdirs" or _MODULE_SUFFIX.search(inside[1])):
                    name = _module_path(inside[1]).replace("/", ".")
                    modules[name] = _module_path(os.path.normpath(source))

    def lies_in_its_package(name: str) -> bool:
        parent, _, last = name.rpartition(".")
        return parent in modules and modules[name] == os.path.join(modules[parent], last)

    return {name: path for name, path in modules.items() if not lies_in_its_package(name)}


def _strings(code: str) -> list[str]:
    """The values of the literals that `repr` wrote. Others may have escapes that warn."""
    values = []
    for literal in _STRING.findall(code):
        if not re.search(r"\\[^'\"xu]", literal.replace("\\\\", "")):
            with contextlib.suppress(SyntaxError, ValueError):
                values.append(ast.literal_eval(literal))
    return values


def _module_path(file: str) -> str:
    return _MODULE_SUFFIX.sub("", file)


def _read(path: str) -> str:
    try:
        with open(path, encoding="utf-8-sig", errors="replace") as file:
            return file.read()
    except (OSError, ValueError):
        return ""
