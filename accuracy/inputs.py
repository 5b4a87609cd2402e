"""The tables of public inputs, and the clones that their files are read from."""

import csv
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

PROJECT = Path(__file__).parent.parent
TABLES = PROJECT / "accuracy/tables"


class CannotMeasure(Exception):
    """Something that a measure needs is missing or broken. The text says what."""


def read_table(name: str) -> list[dict[str, str]]:
    text = (TABLES / name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines(), delimiter="\t"))


def write_file(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)


def folder_name(repo: str) -> str:
    return repo.replace("/", "+")


def git(store: Path, *words: str) -> bytes:
    run = subprocess.run(["git", f"--git-dir={store}", *words], capture_output=True)
    if run.returncode:
        raise CannotMeasure(f"git {words[0]} in {store}: {run.stderr.decode().strip()}")
    return run.stdout


@dataclass(frozen=True)
class Clones:
    """A folder that holds each repository of GitHub as OWNER+NAME."""

    folder: Path
    may_fetch: bool

    def read(self, repo: str, commit: str, path: str) -> bytes:
        return git(self._store(repo, commit), "cat-file", "blob", f"{commit}:{path}")

    def names_in(self, repo: str, commit: str, folder: str) -> list[str]:
        listing = git(self._store(repo, commit), "ls-tree", "--name-only", f"{commit}:{folder}")
        return listing.decode().splitlines()

    def _store(self, repo: str, commit: str) -> Path:
        home = self.folder / folder_name(repo)
        if self.may_fetch:
            _fetch(home, repo, commit)
        # A bare clone or a checkout, in the repository's folder or in a folder inside it.
        for pattern in ("HEAD", "*/HEAD", "*/.git/HEAD"):
            for head in home.glob(pattern):
                return head.parent
        raise CannotMeasure(f"there is no clone of {repo} in {home}")


def _fetch(store: Path, repo: str, commit: str) -> None:
    """Fetches one commit without its files. git fetches each of those when it is first read."""
    done = store / f"fetched-{commit}"
    if done.exists():
        return
    print(f"Fetching {repo}", file=sys.stderr)
    store.mkdir(parents=True, exist_ok=True)
    git(store, "init", "--bare")
    git(store, "config", "remote.origin.url", f"https://github.com/{repo}")
    git(
        store,
        "fetch",
        "--depth=1",
        "--filter=blob:none",
        "origin",
        f"{commit}:refs/tags/at-{commit}",
    )
    done.touch()
