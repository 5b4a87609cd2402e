"""Prints each figure, and the messages that came and went since the saved run."""

import argparse
import json
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from .checker import Checker
from .inputs import PROJECT, CannotMeasure, Clones, write_file
from .measures import MEASURES, RUNNING_CODE
from .peers import PEER_MEASURES, PEERS, Peer
from .trial import Outcome, Trial

HOME = PROJECT / "build/accuracy"


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="npm run accuracy --", description=__doc__)
    option = parser.add_argument
    option("measures", nargs="*", metavar="MEASURE", help=f"any of: {', '.join(MEASURES)}")
    option("--clones", type=Path, help="read OWNER+NAME in this folder, and fetch nothing")
    # scripts/accuracy.mjs acts on this one, by starting that interpreter.
    option("--python", help="use this interpreter and its packages, not the pinned ones")
    option("--command", type=Path, help="measure this nbtypecheck.js, not a fresh build")
    option("--peer", type=Path, help="measure this executable of ty or pyrefly instead")
    option("--kernel", action="store_true", help="also run the notebooks, for the kernel-* figures")
    option("--save", action="store_true", help="make this run the saved one")
    option("--saved", type=Path, default=HOME / "saved", help="the folder of the saved run")
    option("--faults", action="store_true", help="list each miss and each unwanted message")
    option("--seed", type=int, default=1, help="chooses the planted mistakes")
    arguments = parser.parse_intermixed_args()
    if unknown := [name for name in arguments.measures if name not in MEASURES]:
        parser.error(f"no measure is named {unknown[0]}. Choose from {', '.join(MEASURES)}")
    if arguments.peer and arguments.peer.stem not in PEERS:
        parser.error(f"--peer takes the executable of {' or '.join(PEERS)}")
    return arguments


def changes(saved: Outcome, now: Outcome) -> Iterator[str]:
    if saved.figure != now.figure:
        yield f"was: {saved.figure}"
    before, after = Counter(saved.messages), Counter(now.messages)
    yield from (f"went: {message}" for message in before - after)
    yield from (f"came: {message}" for message in after - before)


def report(name: str, outcome: Outcome, arguments: argparse.Namespace) -> None:
    details = list(outcome.faults) if arguments.faults else []
    file = arguments.saved / f"{name}.json"
    if file.exists():
        saved = Outcome(**json.loads(file.read_bytes()))
        details += list(changes(saved, outcome)) or ["as in the saved run"]
    print(f"{name}: {outcome.figure}", *details, sep="\n    ", flush=True)
    if arguments.save:
        write_file(file, json.dumps(asdict(outcome), indent=1))


def main() -> int:
    arguments = read_arguments()
    script = arguments.command or HOME / "command/nbtypecheck.js"
    checker = Checker(script.resolve(), sys.executable)
    clones = Clones(arguments.clones or HOME / "clones", may_fetch=not arguments.clones)
    status = 0
    usual = [name for name in MEASURES if arguments.kernel or name not in RUNNING_CODE]
    if arguments.peer:
        checker, usual = Peer(arguments.peer.resolve(), sys.executable), PEER_MEASURES
    for name in arguments.measures or usual:
        with tempfile.TemporaryDirectory() as folder:
            trial = Trial(checker, clones, Path(folder), arguments.seed)
            try:
                report(name, MEASURES[name](trial), arguments)
            except CannotMeasure as cause:
                print(f"{name}: not measured: {cause}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
