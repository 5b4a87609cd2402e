"""Notebooks as the measures need them: cells with their text, and no outputs."""

import json
from dataclasses import dataclass, replace
from pathlib import Path

from .inputs import Clones, folder_name, read_table, write_file


@dataclass(frozen=True)
class Cell:
    kind: str
    text: str
    ran_cleanly: bool
    """Whether it was saved as run, with no exception."""


@dataclass(frozen=True)
class Notebook:
    name: str
    """Its path within a trial's folder."""
    cells: dict[int, Cell]
    """By number, from 1."""
    metadata: dict[str, object]

    @staticmethod
    def parse(name: str, content: bytes) -> "Notebook":
        saved = json.loads(content)
        cells = {}
        for number, cell in enumerate(saved["cells"], 1):
            raised = any(output["output_type"] == "error" for output in cell.get("outputs", ()))
            ran = cell["cell_type"] == "code" and cell.get("execution_count") is not None
            cells[number] = Cell(cell["cell_type"], "".join(cell["source"]), ran and not raised)
        return Notebook(name, cells, {**saved.get("metadata", {}), "widgets": {}})

    def line(self, cell: int, line: int) -> str:
        return self.cells[cell].text.split("\n")[line - 1]

    def variant(self, label: str, cell: int, line: int, text: str) -> "Notebook":
        """A copy, to lie beside this one, in which one line is another."""
        lines = self.cells[cell].text.split("\n")
        lines[line - 1] = text
        cells = {**self.cells, cell: replace(self.cells[cell], text="\n".join(lines))}
        return replace(self, name=f"{self.name.removesuffix('.ipynb')}.{label}.ipynb", cells=cells)

    def up_to(self, last: int) -> "Notebook":
        return replace(self, cells={n: cell for n, cell in self.cells.items() if n <= last})

    def write(self, folder: Path) -> str:
        """Returns its name."""
        cells: list[dict[str, object]] = [
            {"cell_type": cell.kind, "metadata": {}, "source": cell.text}
            | ({"outputs": [], "execution_count": None} if cell.kind == "code" else {})
            for cell in self.cells.values()
        ]
        content = {"nbformat": 4, "nbformat_minor": 4, "metadata": self.metadata, "cells": cells}
        write_file(folder / self.name, json.dumps(content))
        return self.name


def real_notebooks(clones: Clones) -> list[Notebook]:
    """The notebooks of `notebooks.tsv`."""
    notebooks = []
    for row in read_table("notebooks.tsv"):
        name = f"{folder_name(row['repo'])}/{row['path']}"
        notebooks.append(Notebook.parse(name, clones.read(**row)))
    return notebooks
