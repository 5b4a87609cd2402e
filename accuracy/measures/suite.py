"""Programs from mypy's own tests, judged by the lines that four other checkers flag."""

import re
from collections.abc import Iterator

from ..checker import by_place, name_place
from ..inputs import Clones, read_table, write_file
from ..trial import Hunt, Outcome, Trial

MYPY = "python/mypy", "8b3e7d8b9f63543374e53d1c389ea443dd65bc46"
TESTS = "test-data/unit"
SECTION = re.compile(r"^\[(\w.*)\]\n", re.MULTILINE)
EXPECTED_MESSAGE = re.compile(r"[ \t]*# [ENW]:(?:\d+:)? .*")
REMARK = re.compile(r"^--.*\n", re.MULTILINE)


def programs(clones: Clones) -> Iterator[tuple[str, str]]:
    """The main module of each case, without mypy's answers, under the name that the table uses."""
    for file in clones.names_in(*MYPY, TESTS):
        if not (file.startswith("check-") and file.endswith(".test")):
            continue
        topic = file.removeprefix("check-").removesuffix(".test").replace("-", "_")
        _, *parts = SECTION.split(clones.read(*MYPY, f"{TESTS}/{file}").decode())
        for heading, body in zip(parts[::2], parts[1::2], strict=True):
            if heading.startswith("case "):
                code = REMARK.sub("", body.replace("\\\n", ""))
                yield f"{topic}__{heading.removeprefix('case ')}.py", EXPECTED_MESSAGE.sub("", code)


def measure(trial: Trial) -> Outcome:
    rows = {row["file"]: row for row in read_table("suite.tsv")}
    for name, code in programs(trial.clones):
        if name in rows:
            write_file(trial.folder / name, code)
    hunt = Hunt()
    ours_alone = 0
    for name, messages in trial.checker.check(trial.folder, rows, "--python-version=3.12").items():
        flagged = {line: message for (_, line), message in by_place(messages).items()}
        for line in map(int, rows[name]["errors"].split()):
            found = [flagged.pop(line)] if line in flagged else []
            hunt.add("all four report it", name_place(name, 0, line), found)
        for line in sorted(flagged.keys() - map(int, rows[name]["disputed"].split())):
            hunt.outcome.add_unwanted(flagged[line])
            ours_alone += 1
    outcome = hunt.finish()
    outcome.figure += f"; flags {ours_alone} lines that no peer does"
    return outcome
