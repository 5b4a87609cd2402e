"""Small edits that made a working cell raise.

One is found if the edited line, or a line of the traceback, gets a message that it had not before.
"""

from ..checker import name_place
from ..crashes import Edit, flagged, flagged_at, read_runs
from ..notebooks import Notebook
from ..trial import Hunt, Outcome, Trial


def edited(notebook: Notebook, label: str, edit: Edit) -> Notebook:
    cell, line = edit["cell"], edit["line"]
    old = notebook.line(cell, line)
    new = "".join(p if isinstance(p, str) else old[slice(*p)] for p in edit["pieces"])
    return notebook.variant(label, cell, line, new).up_to(cell)


def measure(trial: Trial) -> Outcome:
    slips = []
    for run in read_runs(trial):
        before = run.notebook.write(trial.folder)
        for number, crash in enumerate(run.crashes, 1):
            if edit := crash.edit:
                after = edited(run.notebook, f"slip{number}", edit).write(trial.folder)
                slips.append((before, after, crash, (edit["cell"], edit["line"])))
    reports = trial.checker.check(trial.folder, (name for slip in slips for name in slip[:2]))
    hunt = Hunt()
    for before, after, crash, place in slips:
        places = {place, *crash.places()} - flagged(reports[before]).keys()
        hunt.add(str(crash.slip), name_place(after, *place), flagged_at(places, reports[after]))
    return hunt.finish()
