"""ty and pyrefly in the checker's place. Both read notebooks, and each runs at its defaults."""

import json
import re
import subprocess
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from .checker import Checker, Message
from .inputs import CannotMeasure

PEER_MEASURES = ["mistakes", "slips", "clean"]
"""The others pass flags that only this project's command has."""

TY_LINE = re.compile(r"^(.+\.ipynb):cell (\d+):(\d+):\d+: error\[([\w-]+)\] (.*)$", re.MULTILINE)
ABOUT_THE_ENVIRONMENT = re.compile(
    r"Cannot (resolve imported|find) module|[Nn]ame `(display|get_ipython)`"
)
"""Not held against a peer: a missing package, and the names that IPython provides."""


def _ty(output: str) -> Iterator[Message]:
    for file, cell, line, code, text in TY_LINE.findall(output):
        yield Message(file, int(cell), int(line), "error", code, text)


def _pyrefly(output: str) -> Iterator[Message]:
    for each in json.loads(output)["errors"]:
        place = each["path"], each.get("cell", 0), each["line"]
        yield Message(*place, each["severity"], each["name"], each["concise_description"])


PEERS = {
    "ty": (["--output-format", "concise", "--python"], _ty),
    "pyrefly": (["--output-format", "json", "--python-interpreter-path"], _pyrefly),
}


@dataclass(frozen=True)
class Peer(Checker):
    """`script` is the peer's executable."""

    def check(self, folder: Path, files: Iterable[str], *flags: str) -> dict[str, list[Message]]:
        options, read = PEERS[self.script.stem]
        reports: dict[str, list[Message]] = {name: [] for name in sorted(files)}
        # Without it, pyrefly reports only a few kinds of error.
        (folder / "pyrefly.toml").touch()
        run = subprocess.run(
            [self.script, "check", *options, self.python, *flags, *reports],
            cwd=folder,
            capture_output=True,
            encoding="utf-8",
        )
        if run.returncode not in (0, 1):
            raise CannotMeasure(f"{self.script.stem} ended with {run.returncode}: {run.stderr}")
        for message in read(run.stdout):
            if message.severity == "error" and not ABOUT_THE_ENVIRONMENT.search(message.text):
                reports[message.file].append(message)
        return reports
