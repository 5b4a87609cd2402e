"""Notebooks that run with no error. A message there is false, unless its line is not reached."""

from ..crashes import flagged, read_runs
from ..trial import Outcome, Trial, count_lines, per_thousand


def measure(trial: Trial) -> Outcome:
    runs = [run for run in read_runs(trial) if run.clean_cells]
    reports = trial.checker.check(trial.folder, [run.notebook.write(trial.folder) for run in runs])
    outcome = Outcome()
    for messages in reports.values():
        for message in flagged(messages).values():
            outcome.add_unwanted(message)
    lines = sum(count_lines(run.notebook.cells[n].text) for run in runs for n in run.clean_cells)
    outcome.figure = f"flags {per_thousand(len(outcome.faults), lines)}"
    return outcome
