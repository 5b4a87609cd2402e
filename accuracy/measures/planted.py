"""Mistakes planted in real notebooks, one to a copy. One is found if its line gets an error."""

import random

from ..checker import name_place
from ..notebooks import Notebook, real_notebooks
from ..planting import KINDS, Mistake, Speller, possible_mistakes
from ..trial import Hunt, Outcome, Trial

PER_KIND = 43


def draw(notebooks: list[Notebook], seed: int) -> list[tuple[Notebook, Mistake]]:
    """Of each kind, no notebook gives a second mistake until all have given their first."""
    chance = random.Random(seed)
    speller = Speller(notebooks, chance)
    tickets: dict[str, list[tuple[float, Notebook, Mistake]]] = {kind: [] for kind in KINDS}
    for notebook in notebooks:
        for kind, mistakes in possible_mistakes(notebook, speller).items():
            chance.shuffle(mistakes)
            tickets[kind] += [(n + chance.random(), notebook, m) for n, m in enumerate(mistakes)]
    return [
        (notebook, mistake)
        for of_kind in tickets.values()
        for _, notebook, mistake in sorted(of_kind, key=lambda ticket: ticket[0])[:PER_KIND]
    ]


def measure(trial: Trial) -> Outcome:
    copies = {
        notebook.variant(str(number), each.cell, each.line, each.text).write(trial.folder): each
        for number, (notebook, each) in enumerate(draw(real_notebooks(trial.clones), trial.seed), 1)
    }
    errors = {(e.file, e.cell, e.line): e for e in trial.checker.errors(trial.folder, copies)}
    hunt = Hunt()
    for name, mistake in copies.items():
        place = name, mistake.cell, mistake.line
        hunt.add(mistake.kind, name_place(*place), [errors[place]] if place in errors else [])
    return hunt.finish()
