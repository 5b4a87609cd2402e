"""Runs the built command, and reads its report."""

import json
import subprocess
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from pathlib import Path

from .inputs import CannotMeasure

Place = tuple[int, int]
"""A cell and a line, from 1. A file that has no cells is cell 0."""

ABOUT_THE_ENVIRONMENT = frozenset({"import-not-found", "deprecated"})
"""These codes do not say that a line fails, so they are neither finds nor false alarms."""


@dataclass(frozen=True)
class Message:
    file: str
    cell: int
    line: int
    severity: str
    code: str
    text: str

    def __str__(self) -> str:
        return f"{name_place(self.file, self.cell, self.line)}: {self.text} [{self.code}]"


def name_place(file: str, cell: int, line: int) -> str:
    return f"{file}:cell {cell}:{line}" if cell else f"{file}:{line}"


def by_place(messages: Iterable[Message], without: Collection[str] = ()) -> dict[Place, Message]:
    """One message for each flagged line, leaving out some codes."""
    return {(each.cell, each.line): each for each in messages if each.code not in without}


@dataclass(frozen=True)
class Checker:
    script: Path
    python: str

    def check(self, folder: Path, files: Iterable[str], *flags: str) -> dict[str, list[Message]]:
        """The errors and warnings in each file, by its path within the folder."""
        names = sorted(set(files))
        command = ["node", str(self.script), "--format", "json", "--python", self.python, *flags]
        run = subprocess.run([*command, *names], cwd=folder, capture_output=True, encoding="utf-8")
        if run.returncode not in (0, 1) or not run.stdout:
            raise CannotMeasure(f"the command ended with {run.returncode}: {run.stderr.strip()}")
        reports = {each["path"]: each["diagnostics"] for each in json.loads(run.stdout)["files"]}
        if unchecked := [name for name in names if name not in reports]:
            raise CannotMeasure(f"the command did not check {unchecked[0]}")
        return {
            name: [
                Message(name, d.get("cell", 0), d["line"], d["severity"], d["code"], d["message"])
                for d in reports[name]
                if d["severity"] != "note"
            ]
            for name in names
        }

    def errors(self, folder: Path, files: Iterable[str], *flags: str) -> list[Message]:
        reports = self.check(folder, files, *flags).values()
        return [each for messages in reports for each in messages if each.severity == "error"]
