"""Says why CPython refuses to compile each text, or null. Usage: as for run_programs.py."""

import json
import sys
import warnings
from pathlib import Path


def refusal(text):
    try:
        # As bytes, so that it is read as a file is.
        compile(text.encode("utf-8", "replace"), "<text>", "exec", dont_inherit=True)
    except (SyntaxError, ValueError) as error:
        return str(error)
    return None


warnings.simplefilter("ignore")
refusals = [refusal(text) for text in json.load(sys.stdin.buffer)]
answer = {"minor": sys.version_info.minor, "refusals": refusals}
Path(sys.argv[1]).write_text(json.dumps(answer), encoding="utf-8")
