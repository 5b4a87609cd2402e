"""Reads `crashes.jsonl`: notebooks that were run from the top, and where they raised."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TypedDict

from .checker import ABOUT_THE_ENVIRONMENT, Message, Place, by_place
from .inputs import TABLES, write_file
from .notebooks import Notebook
from .trial import Trial


class Edit(TypedDict):
    cell: int
    line: int
    pieces: list[str | list[int]]
    """The new line: texts, and ranges of the old line, so that the table copies no code."""


@dataclass(frozen=True)
class Crash:
    exception: str
    spans: list[list[int]]
    """The cell, first line and last line of each statement in the traceback."""
    slip: str | None = None
    """The kind of edit that caused it. Without one, it is the author's own mistake."""
    edit: Edit | None = None

    def places(self) -> set[Place]:
        return {(cell, n) for cell, first, last in self.spans for n in range(first, last + 1)}


@dataclass(frozen=True)
class Run:
    notebook: Notebook
    clean_cells: list[int]
    """Given only for a notebook in which nothing raised."""
    crashes: list[Crash]


def read_runs(trial: Trial) -> Iterator[Run]:
    """Also writes the data files of each notebook, into a folder that it has to itself."""
    lines = (TABLES / "crashes.jsonl").read_text(encoding="utf-8").splitlines()
    for number, row in enumerate(map(json.loads, lines), 1):
        source = row["repo"], row["commit"]
        for path in row["data"]:
            write_file(trial.folder / f"{number}/{path}", trial.clones.read(*source, path))
        saved = Notebook.parse(f"{number}/{row['path']}", trial.clones.read(*source, row["path"]))
        # It ran on the measure's Python, whatever kernel it names, and no further than this.
        notebook = replace(saved, metadata={}).up_to(max(row["clean"] or saved.cells))
        yield Run(notebook, row["clean"], [Crash(**crash) for crash in row["crashes"]])


def flagged(messages: list[Message]) -> dict[Place, Message]:
    return by_place(messages, without=ABOUT_THE_ENVIRONMENT)


def flagged_at(places: set[Place], messages: list[Message]) -> list[Message]:
    return [message for place, message in flagged(messages).items() if place in places]
