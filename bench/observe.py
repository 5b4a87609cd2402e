"""Measures the time that looking at its variables adds to a cell, and prints it as JSON.

The kernel holds a frame of 10 million rows and 1,000 variables. After each run of a cell, `pass` is
timed from request to reply, with and without the expression that JupyterLab sends along with that
cell. Timing the cell itself would not do: a long one varies by more than is added. The kernel's
processor time is given too, since other work on the machine changes it less.
"""

from __future__ import annotations

import json
import re
import statistics
import time
from pathlib import Path
from typing import Any

from jupyter_client.manager import start_new_kernel

KERNEL_CODE = Path(__file__).resolve().parents[1] / "jupyterlab_typecheck" / "kernel"
ROWS, VARIABLES, ROUNDS = 10_000_000, 1_000, 40

SET_UP = f"""
import numpy as np, pandas as pd
big = pd.DataFrame({{name: np.zeros({ROWS}, "float32") for name in "abcd"}})
kinds = [7, "text", list(range(10**6)), {{str(i): [i] for i in range(10**5)}}, np.zeros(10**6)]
"""
BIND_ALL = "\n".join(f"v{i} = kinds[{i % 5}]" for i in range(VARIABLES))
CELLS = {
    "bindsFrame": "frame = big.copy(deep=False)",
    "bindsFrameAndAllVariables": f"frame = big.copy(deep=False)\n{BIND_ALL}",
}


def source(module: str) -> str:
    return (KERNEL_CODE / f"{module}.py").read_text(encoding="utf-8")


def expression_for(cell: str) -> str:
    """What `observeCall` and `callExpression` make in src/lab."""
    call = {
        "modules": {name: source(name) for name in ("looking", "tables", "values")},
        "function": "values.observe",
        "arguments": {"names": list(dict.fromkeys(re.findall(r"[^\W\d]\w*", cell)))},
    }
    bootstrap, request = json.dumps(source("bootstrap")), json.dumps(json.dumps(call))
    run = f'__import__("builtins").exec({bootstrap}, scope) or scope["answer"]({request})'
    return f"(lambda scope: {run})({{}})"


def execute(client: Any, cell: str, expressions: dict[str, str]) -> tuple[float, dict[str, Any]]:
    start = time.perf_counter()
    reply = client.execute(cell, user_expressions=expressions, reply=True, timeout=300)["content"]
    elapsed = (time.perf_counter() - start) * 1000
    if reply["status"] != "ok":
        raise SystemExit(f"The cell failed: {reply.get('evalue')}")
    return elapsed, reply["user_expressions"]


def kernel_cpu_ms(client: Any) -> float:
    clock = execute(client, "", {"clock": '__import__("time").process_time()'})[1]["clock"]
    return float(clock["data"]["text/plain"]) * 1000


def measure(client: Any, cell: str) -> dict[str, float]:
    expressions = {"look": expression_for(cell)}
    plain, added, added_cpu = [], [], []
    for _ in range(ROUNDS):
        plain.append(execute(client, cell, {})[0])
        start = kernel_cpu_ms(client)
        elapsed, answers = execute(client, "pass", expressions)
        middle = kernel_cpu_ms(client)
        added.append(elapsed - execute(client, "pass", {})[0])
        added_cpu.append((middle - start) - (kernel_cpu_ms(client) - middle))
    seen = json.loads(answers["look"]["data"]["application/json"]["value"])
    if seen["values"]["frame"]["shape"] != [ROWS, 4] or len(seen["names"]) < VARIABLES:
        raise SystemExit("The kernel did not describe what it holds.")
    return {
        "cellMs": round(statistics.median(plain), 2),
        "addedMs": round(statistics.median(added), 2),
        "addedKernelCpuMs": round(statistics.median(added_cpu), 2),
        "variablesDescribed": len(seen["values"]),
    }


def main() -> None:
    manager, client = start_new_kernel()
    try:
        execute(client, f"{SET_UP}\n{BIND_ALL}", {})
        cells = {name: measure(client, cell) for name, cell in CELLS.items()}
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    print(json.dumps({"rows": ROWS, "variables": VARIABLES, "rounds": ROUNDS, "cells": cells}))


if __name__ == "__main__":
    main()
