"""Runs a command, and prints its output, its time and its peak memory as JSON."""

import json
import os
import subprocess
import sys
import time


def main() -> None:
    start = time.perf_counter()
    child = subprocess.Popen(sys.argv[1:], stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert child.stdout
    output = child.stdout.read().decode(errors="replace")
    _, _, usage = os.wait4(child.pid, 0)
    result = {
        "ms": (time.perf_counter() - start) * 1000,
        "cpuMs": (usage.ru_utime + usage.ru_stime) * 1000,
        "megabytes": usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6,
        "output": output,
    }
    print(json.dumps(result))


if __name__ == "__main__":
    main()
