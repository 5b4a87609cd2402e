"""The conformance suite of the typing specification. A file passes whole or not at all.

Its comments give the answers: `# E` needs an error, `# E?` allows one, and of the lines marked
`# E[tag]` exactly one needs an error, or at least one if the tag ends in `+`.
"""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from ..checker import Message
from ..inputs import read_table, write_file
from ..trial import Outcome, Trial

MARK = re.compile(r"# E(?:(?P<optional>\?)|\[(?P<tag>[^]]+)\])?(?![^: \n])")


def faults_of(name: str, source: str, messages: list[Message]) -> Iterator[str]:
    flagged = {message.line for message in messages}
    marked: set[int] = set()
    groups: dict[str, set[int]] = {}
    for number, line in enumerate(source.split("\n"), 1):
        has_code = bool(line.partition("#")[0].strip())
        for mark in MARK.finditer(line) if has_code else ():
            marked.add(number)
            if not mark["optional"]:
                groups.setdefault(mark["tag"] or f"line {number}", set()).add(number)
    for tag, lines in groups.items():
        count = len(lines & flagged)
        if count == 0 or (count > 1 and not tag.endswith("+")):
            yield f"{name}:{min(lines)}: {count} errors for {tag}"
    yield from (str(message) for message in messages if message.line not in marked)


def measure(trial: Trial) -> Outcome:
    sources = {
        PurePosixPath(row["path"]).name: trial.clones.read(**row).decode().replace("\r\n", "\n")
        for row in read_table("conformance.tsv")
    }
    for name, source in sources.items():
        # The checker is not shown the answers.
        write_file(trial.folder / name, MARK.sub("#", source))
    tests = [name for name in sources if not name.startswith("_")]
    outcome = Outcome()
    passed = 0
    for name, messages in trial.checker.check(trial.folder, tests, "--python-version=3.12").items():
        faults = list(faults_of(name, sources[name], messages))
        passed += not faults
        outcome.faults += faults
        outcome.messages += map(str, messages)
    outcome.figure = f"{passed} of {len(tests)} files pass"
    return outcome
