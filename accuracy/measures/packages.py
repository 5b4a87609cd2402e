"""Errors in the source of well-typed packages, where nearly every one is a false alarm."""

import shutil
from importlib.util import find_spec

from ..inputs import CannotMeasure
from ..trial import Outcome, Trial, count_lines, per_thousand

PACKAGES = ("anyio", "click", "httpx", "jupyter_client", "packaging", "pydantic", "rich", "urllib3")


def count_errors(trial: Trial, *flags: str) -> Outcome:
    """The errors in all the Python files in the trial's folder."""
    files = [*trial.folder.rglob("*.py"), *trial.folder.rglob("*.pyi")]
    names = (file.relative_to(trial.folder).as_posix() for file in files)
    outcome = Outcome()
    for error in trial.checker.errors(trial.folder, names, *flags):
        outcome.add_unwanted(error)
    lines = sum(count_lines(file.read_text(encoding="utf-8")) for file in files)
    outcome.figure = f"errors: {per_thousand(len(outcome.faults), lines)}"
    return outcome


def measure(trial: Trial) -> Outcome:
    for name in PACKAGES:
        spec = find_spec(name)
        if not spec or not spec.submodule_search_locations:
            raise CannotMeasure(f"{name} is not installed")
        shutil.copytree(spec.submodule_search_locations[0], trial.folder / name)
    return count_errors(trial)
