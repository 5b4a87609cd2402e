"""Runs each cell in IPython, and gives its syntax error, or null. Usage: as for run_programs.py."""

import json
import os
import sys
from pathlib import Path

from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

results = Path(sys.argv[1])
os.environ["IPYTHONDIR"] = str(results.parent)
shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
# Printing a traceback takes far longer than running a cell.
shell.showtraceback = shell.showsyntaxerror = lambda *args, **kwargs: None
shell.run_line_magic("load_ext", "autoreload")
shell.run_cell("async def ready(): pass")


def refusal(cell):
    result = shell.run_cell(cell)
    error = result.error_before_exec or result.error_in_exec
    if error and not isinstance(error, SyntaxError):
        raise RuntimeError(f"{cell!r} is meant to be harmless") from error
    return error and str(error)


refusals = [refusal(cell) for cell in json.load(sys.stdin.buffer)]
results.write_text(json.dumps({"minor": sys.version_info.minor, "refusals": refusals}), "utf-8")
