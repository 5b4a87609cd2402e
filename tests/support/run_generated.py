"""Runs generated programs, and describes their variables after each statement.

Usage: python run_generated.py RESULTS < TRIAL. `generated.ts` describes both, which are JSON.
"""

import contextlib
import json
import sys
import warnings
from pathlib import Path


def run_traced(statement, names):
    """Gives the lines of the statement that were reached, from 0."""
    code = compile(statement, "statement", "exec")
    reached = set()

    def trace(frame, event, _):
        if frame.f_code.co_filename != "statement":
            return None
        reached.add(frame.f_lineno - 1)
        return trace

    sys.settrace(trace if "\n " in statement else None)
    try:
        exec(code, names)
    finally:
        sys.settrace(None)
    return sorted(reached) or list(range(statement.count("\n") + 1))


def described(names, own, describe):
    """A series that has come to hold itself has no description."""
    found = {}
    for name in own:
        with contextlib.suppress(RecursionError):
            found[name] = describe(names[name])
    return found


def attempt(setup, statements, describe=None):
    """The variables after each statement, up to the first that raises."""
    names = {}
    exec(setup, names)
    given = set(names)
    states = []
    for statement in statements:
        try:
            reached = run_traced(statement, names)
        except Exception:
            break
        own = [name for name in names if describe and name not in given and name[0] != "_"]
        # Through JSON at once, since a later statement may change what a description holds.
        variables = json.loads(json.dumps(described(names, own, describe)))
        states.append({"variables": variables, "reached": reached})
    return states


def run(setup, statements, describe):
    """Leaves out the statements that raise, so that the rest is reached, and ends on the last."""
    kept, raising = list(statements), []
    while (finished := len(attempt(setup, kept))) < len(kept):
        raising = [kept.pop(finished)]
    states = attempt(setup, kept + raising, describe)
    return {"statements": (kept + raising)[: len(states) + 1], "states": states}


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
