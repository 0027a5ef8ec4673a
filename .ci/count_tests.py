"""Counts the test cases in Meson's log: count_tests.py LOG [BROKEN_STEPS]. Exits 0 only if nothing failed."""

import json
import re
import sys
from collections import Counter
from pathlib import Path


def count(output: str) -> Counter[str]:
    """The cases that passed, failed and were skipped, by the closing lines of doctest or unittest."""
    if doctest := re.search(r"test cases: +\d+ \| +(\d+) passed \| +(\d+) failed \| +(\d+) skipped", output):
        return Counter(passed=int(doctest[1]), failed=int(doctest[2]), skipped=int(doctest[3]))
    if unittest := re.search(r"^Ran (\d+) tests? .*\n\n(.*)", output, re.MULTILINE):
        failed = len(set(re.findall(r"^(?:FAIL|ERROR): (\w+)", output, re.MULTILINE)))
        skipped = sum(map(int, re.findall(r"skipped=(\d+)", unittest[2])))
        return Counter(passed=int(unittest[1]) - failed - skipped, failed=failed, skipped=skipped)
    return Counter()


def main(log: Path, broken_steps: int) -> int:
    total: Counter[str] = Counter()
    for line in log.read_text().splitlines() if log.exists() else []:
        program = json.loads(line)
        cases = count(program["stdout"] + program.get("stderr", ""))
        # A program that crashed, or ran nothing, is a failure even if it named none.
        if program["result"] != "OK" or cases.total() == 0:
            cases["failed"] = max(cases["failed"], 1)
        if cases["skipped"] > 0:
            print(f"{program['name']}: {cases['skipped']} skipped")
        total += cases
    failed = max(total["failed"], broken_steps)
    print(f"{total['passed']} passed, {failed} failed, {total['skipped']} skipped")
    return 0 if total["passed"] > 0 and failed == 0 else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 0))
