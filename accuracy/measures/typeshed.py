"""Errors in typeshed's stubs for the standard library, which the other checkers pass."""

import shutil

from ..inputs import PROJECT
from ..trial import Outcome, Trial
from .packages import count_errors

STDLIB = PROJECT / "node_modules/typeshed/dist/typeshed-fallback/stdlib"


def measure(trial: Trial) -> Outcome:
    shutil.copytree(STDLIB, trial.folder / "stdlib")
    return count_errors(trial, "--python-version=3.13")
