"""Crashes that people really had. One is found if a line of its traceback gets a message."""

from ..checker import name_place
from ..crashes import flagged_at, read_runs
from ..trial import Hunt, Outcome, Trial


def measure(trial: Trial) -> Outcome:
    crashes = [
        (run.notebook.write(trial.folder), crash)
        for run in read_runs(trial)
        for crash in run.crashes
        if not crash.edit
    ]
    reports = trial.checker.check(trial.folder, (name for name, _ in crashes))
    hunt = Hunt()
    for name, crash in crashes:
        where = name_place(name, *crash.spans[0][:2])
        hunt.add(crash.exception, where, flagged_at(crash.places(), reports[name]))
    return hunt.finish()
