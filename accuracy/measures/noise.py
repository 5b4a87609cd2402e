"""Lines that are flagged in cells which their authors saved as run with no exception."""

from ..checker import ABOUT_THE_ENVIRONMENT, by_place
from ..inputs import folder_name, read_table
from ..notebooks import real_notebooks
from ..trial import Outcome, Trial, count_lines, per_thousand

# These notebooks are checked without their data files.
NOT_NOISE = ABOUT_THE_ENVIRONMENT | {"file-not-found"}


def measure(trial: Trial) -> Outcome:
    notebooks = real_notebooks(trial.clones)
    reports = trial.checker.check(trial.folder, [each.write(trial.folder) for each in notebooks])
    flagged_by_peers = {
        (f"{folder_name(row['repo'])}/{row['path']}", int(row["cell"]), int(row["line"]))
        for row in read_table("peers.tsv")
    }
    outcome = Outcome()
    lines = ours_alone = 0
    for notebook in notebooks:
        lines += sum(count_lines(cell.text) for cell in notebook.cells.values() if cell.ran_cleanly)
        for (cell, line), message in by_place(reports[notebook.name], NOT_NOISE).items():
            if notebook.cells[cell].ran_cleanly:
                outcome.add_unwanted(message)
                ours_alone += (notebook.name, cell, line) not in flagged_by_peers
    rate = per_thousand(len(outcome.faults), lines)
    outcome.figure = f"flags {rate}; no peer flags {ours_alone} of them"
    return outcome
