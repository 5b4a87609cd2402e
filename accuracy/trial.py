"""What a measure is given, and what it gives back."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from .checker import Checker, Message
from .inputs import Clones


@dataclass(frozen=True)
class Trial:
    checker: Checker
    clones: Clones
    folder: Path
    """Empty, and outside the project, whose configuration would otherwise apply."""
    seed: int


@dataclass
class Outcome:
    figure: str = ""
    messages: list[str] = field(default_factory=list)
    """The messages that the figure rests on, right or wrong. Two runs are compared by these."""
    faults: list[str] = field(default_factory=list)
    """What counts against the checker: each miss and each unwanted message."""

    def add_unwanted(self, message: Message) -> None:
        self.messages.append(str(message))
        self.faults.append(str(message))


@dataclass
class Hunt:
    """Counts how many known mistakes of each kind got a message."""

    outcome: Outcome = field(default_factory=Outcome)
    wanted: Counter[str] = field(default_factory=Counter)
    found: Counter[str] = field(default_factory=Counter)

    def add(self, kind: str, where: str, messages: list[Message]) -> None:
        self.wanted[kind] += 1
        self.found[kind] += bool(messages)
        self.outcome.messages += map(str, messages)
        if not messages:
            self.outcome.faults.append(f"{where}: missed ({kind})")

    def finish(self) -> Outcome:
        found, wanted = self.found.total(), self.wanted.total()
        self.outcome.figure = f"{found / wanted:.1%} found ({found:,} of {wanted:,})"
        if len(self.wanted) > 1:
            kinds = (f"{kind} {self.found[kind]}/{n}" for kind, n in self.wanted.most_common())
            self.outcome.figure += f": {', '.join(kinds)}"
        return self.outcome


def per_thousand(count: int, lines: int) -> str:
    return f"{1000 * count / lines:.2f} in 1,000 lines ({count:,} in {lines:,})"


def count_lines(text: str) -> int:
    """Blank lines do not count."""
    return sum(1 for line in text.split("\n") if line.strip())
