"""Runs generated programs, and describes their variables after each statement.

Usage: python run_generated.py RESULTS < TRIAL. `generated.ts` describes both, which are JSON.
"""

import json
import sys
import warnings
from pathlib import Path


def run(setup, statements, describe):
    names = {}
    exec(setup, names)
    given = set(names)
    states = []
    for statement in statements:
        try:
            exec(statement, names)
        except Exception as error:
            return {"states": states, "error": f"{type(error).__name__}: {error}"[:300]}
        own = [name for name in names if name not in given and not name.startswith("_")]
        # Through JSON at once, since a later statement may change what a description holds.
        states.append(json.loads(json.dumps({name: describe(names[name]) for name in own})))
    return {"states": states, "error": None}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    trial = json.load(sys.stdin.buffer)
    describer = {}
    exec(trial["describer"], describer)
    results = [
        run(trial["setup"], program["statements"], describer["describe"])
        for program in trial["programs"]
    ]
    Path(sys.argv[1]).write_text(json.dumps(results), encoding="utf-8")
