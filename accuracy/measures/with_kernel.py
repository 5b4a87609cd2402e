"""`mistakes`, `slips` and `clean` once more, after the cells before the crash have run."""

import math

from .. import kernel
from ..checker import name_place
from ..crashes import Run, flagged, flagged_at, read_runs
from ..trial import Hunt, Outcome, Trial
from .slips import edited


def recorded(trial: Trial) -> list[tuple[Run, kernel.Recording]]:
    runs = list(read_runs(trial))
    for run in runs:
        run.notebook.write(trial.folder)
    recordings = kernel.record(trial, (run.notebook for run in runs))
    return [(run, recordings[run.notebook.name]) for run in runs]


def mistakes(trial: Trial) -> Outcome:
    crashes = [
        (run.notebook.name, seen, crash)
        for run, seen in recorded(trial)
        for crash in run.crashes
        if not crash.edit
    ]
    reports = kernel.check(trial, [(name, seen, c.spans[0][0]) for name, seen, c in crashes])
    hunt = Hunt()
    for (name, _, crash), messages in zip(crashes, reports, strict=True):
        where = name_place(name, *crash.spans[0][:2])
        hunt.add(crash.exception, where, flagged_at(crash.places(), messages))
    return hunt.finish()


def slips(trial: Trial) -> Outcome:
    jobs: list[tuple[str, kernel.Recording, float]] = []
    wanted = []
    for run, seen in recorded(trial):
        for number, crash in enumerate(run.crashes, 1):
            if edit := crash.edit:
                after = edited(run.notebook, f"slip{number}", edit).write(trial.folder)
                jobs += [(name, seen, edit["cell"]) for name in (run.notebook.name, after)]
                wanted.append((after, crash, (edit["cell"], edit["line"])))
    reports = kernel.check(trial, jobs)
    hunt = Hunt()
    for (name, crash, place), before, now in zip(wanted, reports[::2], reports[1::2], strict=True):
        places = {place, *crash.places()} - flagged(before).keys()
        hunt.add(str(crash.slip), name_place(name, *place), flagged_at(places, now))
    return hunt.finish()


def clean(trial: Trial) -> Outcome:
    """Half way through each notebook that runs, and at its end."""
    runs = [(run, seen) for run, seen in recorded(trial) if run.clean_cells]
    jobs = [
        (run.notebook.name, seen, before)
        for run, seen in runs
        for before in (run.clean_cells[len(run.clean_cells) // 2], math.inf)
    ]
    cells = {run.notebook.name: run.clean_cells for run, _ in runs}
    outcome = Outcome()
    found = {
        (message.file, place): message
        for messages in kernel.check(trial, jobs)
        for place, message in flagged(messages).items()
        if message.cell in cells[message.file]
    }
    for message in found.values():
        outcome.add_unwanted(message)
    outcome.figure = f"{len(found)} lines flagged in {len(runs)} notebooks"
    return outcome
