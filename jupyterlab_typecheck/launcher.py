"""The `nbtypecheck` command: hands over to the checker, which runs in Node."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

SCRIPT = Path(__file__).parent / "cli" / "nbtypecheck.js"
# The command's own exit code for a job that it could not do.
COULD_NOT_CHECK = 2


def main() -> int:
    # A conda environment that is not active still has its Node beside its Python.
    folders = [os.environ.get("PATH", os.defpath), os.path.dirname(sys.executable)]
    node = shutil.which("node", path=os.pathsep.join(folders))
    if node is None:
        print(
            "nbtypecheck needs Node.js 20 or later, and there is no `node` on PATH. "
            "Install it from https://nodejs.org, or with `conda install nodejs`.",
            file=sys.stderr,
        )
        return COULD_NOT_CHECK
    command = [node, str(SCRIPT), *sys.argv[1:]]
    if sys.platform == "win32":
        # There `exec` returns to the shell at once, and the exit code is lost.
        return subprocess.call(command)
    os.execv(node, command)
