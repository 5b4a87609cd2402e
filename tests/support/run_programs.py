"""Runs programs a top-level statement at a time, and says which statements raised.

Usage: python run_programs.py RESULTS < PROGRAMS. `python.ts` describes both, which are JSON.
"""

import ast
import json
import os
import sys
import tempfile
import traceback
import types
import warnings
from pathlib import Path


def lines_of_statement(tree, line):
    """The first and last line of the innermost statement there, without a block that it opens."""
    around = [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.stmt) and node.lineno <= line <= node.end_lineno
    ]
    if not around:
        return line, line
    node = around[-1]
    last = node.body[0].lineno - 1 if hasattr(node, "body") else node.end_lineno
    return (node.lineno, last) if line <= last else (line, line)


def describe(error, trees):
    names = list(trees)
    places = []
    for frame, line in traceback.walk_tb(error.__traceback__):
        name = frame.f_code.co_filename
        if name in trees:
            first, last = lines_of_statement(trees[name], line)
            places.append({"cell": names.index(name), "first": first - 1, "last": last - 1})
    return {"error": f"{type(error).__name__}: {error}"[:300], "places": places}


def run_cells(cells):
    main = sys.modules["__main__"] = types.ModuleType("__main__")
    vars(main).update(reveal_type=lambda value: value, reveal_locals=dict, display=repr)
    trees = {f"<cell {index}>": ast.parse(text) for index, text in enumerate(cells)}
    for name, tree in trees.items():
        for statement in tree.body:
            try:
                exec(compile(ast.Module([statement], []), name, "exec"), vars(main))
            except Exception as error:
                yield describe(error, trees)


def run_program(program):
    home = os.getcwd()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        sys.path.insert(0, folder)
        for name, text in program.get("files", {}).items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text, encoding="utf-8")
        raised = list(run_cells(program["cells"]))
        # The next program may have a module of the same name.
        for name, module in list(sys.modules.items()):
            if isinstance(module, types.ModuleType) and folder in str(vars(module).get("__file__")):
                del sys.modules[name]
        sys.path.remove(folder)
        os.chdir(home)
    return raised


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    results = [run_program(program) for program in json.load(sys.stdin.buffer)]
    Path(sys.argv[1]).write_text(json.dumps(results), encoding="utf-8")
