"""Counts the test cases in Meson's log: count_tests.py LOG BROKEN_STEPS. Exits 0 only if all is well."""

import json
import re
import sys
from pathlib import Path


def count(output: str) -> tuple[int, int]:
    """The cases that passed and failed, by the closing lines of doctest or unittest."""
    if doctest := re.search(r"test cases: +\d+ \| +(\d+) passed \| +(\d+) failed", output):
        return int(doctest[1]), int(doctest[2])
    if unittest := re.search(r"^Ran (\d+) tests?", output, re.MULTILINE):
        failed = len(set(re.findall(r"^(?:FAIL|ERROR): (\w+)", output, re.MULTILINE)))
        return int(unittest[1]) - failed, failed
    return 0, 0


def main() -> int:
    log = Path(sys.argv[1])
    passed = failed = 0
    for line in log.read_text().splitlines() if log.exists() else []:
        program = json.loads(line)
        good, bad = count(program["stdout"] + program.get("stderr", ""))
        passed += good
        # A program that crashed, or ran nothing, is a failure even if it named none.
        failed += bad if program["result"] == "OK" and good > 0 else max(bad, 1)
    failed = max(failed, int(sys.argv[2]))
    print(f"{passed} passed, {failed} failed")
    return 0 if passed > 0 and failed == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
