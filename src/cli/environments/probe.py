"""Print an interpreter's version, its platform and the folders that `site` would search.

It runs in the user's own Python, which may be as old as 3.6, under ``-I -S``, where not even a
``.pth`` file or ``sitecustomize`` can run code.
"""

import json
import os
import site
import sys


def site_folders() -> "list[str]":
    base_prefixes = [sys.base_prefix, sys.base_exec_prefix]
    folders: list[str] = []
    beside = os.path.dirname(os.path.abspath(sys.executable))
    for prefix in (os.path.dirname(beside), beside):
        try:
            with open(os.path.join(prefix, "pyvenv.cfg"), "rb") as file:
                settings = file.read().lower().replace(b" ", b"")
        except OSError:
            continue
        # Debian's `site` looks at sys.prefix to learn that this is a virtual environment.
        sys.prefix = sys.exec_prefix = os.path.dirname(beside)
        folders = site.getsitepackages([sys.prefix])
        if b"include-system-site-packages=false" in settings:
            return folders
        break
    if not os.environ.get("PYTHONNOUSERSITE"):
        folders.append(site.getusersitepackages())
    return folders + site.getsitepackages(base_prefixes)


answer = {
    "executable": sys.executable,
    "minor": sys.version_info[1],
    "platform": sys.platform,
    "siteFolders": site_folders(),
}
print("nbtypecheck:" + json.dumps(answer))
