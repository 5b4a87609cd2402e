"""The checker with a kernel. Unlike the other measures, this runs the public notebooks."""

import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from ..checker import Message
from ..inputs import PROJECT, CannotMeasure
from ..notebooks import Notebook
from ..trial import Trial

Recording = list[dict[str, Any]]
"""For each cell that was run: its number and, unless it raised, what the kernel held after it."""

_recordings: dict[str, Recording] = {}


def _record(trial: Trial, notebook: Notebook) -> Recording:
    """The notebook runs in a copy of its folder, so that what it writes is not there beforehand."""
    top = notebook.name.split("/")[0]
    cells = [(number, cell.text) for number, cell in notebook.cells.items() if cell.kind == "code"]
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(trial.folder / top, Path(scratch, top))
        result = Path(scratch, "seen.jsonl")
        settings = {"MPLBACKEND": "Agg", "OMP_NUM_THREADS": "1", "PYTHONPATH": str(PROJECT)}
        subprocess.run(
            [trial.checker.python, str(Path(__file__).with_name("record.py")), str(result)],
            input=json.dumps(cells).encode(),
            cwd=Path(scratch, notebook.name).parent,
            env={"PATH": os.environ["PATH"], "HOME": scratch, **settings},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        if not result.exists():
            raise CannotMeasure(f"IPython did not start for {notebook.name}")
        return [json.loads(line) for line in result.read_text(encoding="utf-8").splitlines()]


def record(trial: Trial, notebooks: Iterable[Notebook]) -> dict[str, Recording]:
    """By name. Each notebook is run once, however many measures ask for it."""
    wanted = [notebook for notebook in notebooks if notebook.name not in _recordings]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        found = pool.map(lambda notebook: _record(trial, notebook), wanted)
        _recordings.update(zip((notebook.name for notebook in wanted), found, strict=True))
    return _recordings


def check(trial: Trial, jobs: list[tuple[str, Recording, float]]) -> list[list[Message]]:
    """The messages in each notebook, once the cells before that number have run."""
    script = trial.checker.script.with_name("check-with-kernel.js")
    request = [
        {"path": name, "runs": [run for run in runs if run["cell"] < before]}
        for name, runs, before in jobs
    ]
    answer = subprocess.run(
        ["node", str(script), trial.checker.python],
        input=json.dumps(request),
        cwd=trial.folder,
        capture_output=True,
        encoding="utf-8",
    )
    if answer.returncode:
        raise CannotMeasure(f"{script.name} ended with {answer.returncode}: {answer.stderr}")
    return [
        [
            Message(name, d["cell"], d["line"], d["severity"], d["code"], d["message"])
            for d in found
            if d["severity"] != "note"
        ]
        for (name, _, _), found in zip(jobs, json.loads(answer.stdout), strict=True)
    ]
