"""Runs notebooks, and records what each prints and the variables that each cell leaves."""

import contextlib
import io
import json
import sys
import types
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parents[2]))

from jupyterlab_typecheck.kernel.values import snapshot


def run(cells: list[str]) -> dict[str, Any]:
    module = sys.modules["__main__"] = types.ModuleType("__main__")
    output = io.StringIO()
    seen = []
    with contextlib.redirect_stdout(output):
        try:
            for cell in cells:
                exec(cell, vars(module))
                seen.append(snapshot(vars(module), {}, None)["values"])
        except Exception as error:
            print(f"RAISED {error!r}")
    return {"output": output.getvalue(), "seen": seen}


Path(sys.argv[1]).write_text(json.dumps([run(cells) for cells in json.load(sys.stdin)]))
