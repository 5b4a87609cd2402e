"""Runs a notebook's cells in IPython, and writes down what the extension would see after each.

Usage: python record.py RESULT < CELLS, in the folder that the notebook is to run in.
"""

import json
import re
import signal
import socket
import sys
from pathlib import Path
from typing import Any, NoReturn

from IPython.core.interactiveshell import InteractiveShell

from jupyterlab_typecheck.kernel.values import observe

SECONDS_FOR_A_CELL = 20


def refuse(*_: object, **__: object) -> NoReturn:
    raise OSError("not while the notebook is measured")


def main() -> None:
    result = Path(sys.argv[1]).open("w", encoding="utf-8")  # noqa: SIM115
    cells = json.load(sys.stdin)
    shell: Any = InteractiveShell.instance()
    # The notebooks were chosen for needing neither the network nor a shell.
    for holder, name in ((socket.socket, "connect"), (shell, "system"), (shell, "getoutput")):
        setattr(holder, name, refuse)
    shell.register_magic_function(lambda _: None, "line", "matplotlib")
    shell.register_magic_function(lambda _: None, "line", "pip")
    signal.signal(signal.SIGALRM, refuse)
    for number, text in cells:
        signal.alarm(SECONDS_FOR_A_CELL)
        succeeded = shell.run_cell(text).success
        signal.alarm(0)
        seen = json.loads(observe(sorted(set(re.findall(r"[^\W\d]\w*", text)))))
        print(json.dumps({"cell": number, **seen} if succeeded else {"cell": number}), file=result)
        result.flush()


if __name__ == "__main__":
    main()
