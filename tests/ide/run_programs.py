"""Runs notebooks for `harmless.test.ts`: JSON lists of cells in, their output and variables out."""

import contextlib
import io
import json
import sys
import types
from typing import Any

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


json.dump([run(cells) for cells in json.load(sys.stdin)], sys.stdout)
