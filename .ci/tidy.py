"""Runs clang-tidy on every source file of a finished build: tidy.py BUILD_FOLDER CLANG_TIDY.

A file that has passed is not checked again until it, a header that it includes, its flags or the checks change.
"""

import functools
import hashlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PASSED = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "netopt" / "tidy"


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@functools.cache
def digest_of(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


def inputs_by_object(build: Path) -> dict[str, list[Path]]:
    """All files that the compiler read for each object file."""
    inputs = {}
    for record in output_of("ninja", "-C", str(build), "-t", "deps").strip().split("\n\n"):
        header, *files = record.splitlines()
        inputs[header.split(":")[0]] = [build / file.strip() for file in files]
    return inputs


def main() -> int:
    build, tidy = Path(sys.argv[1]).resolve(), sys.argv[2]
    inputs = inputs_by_object(build)
    settings = [ROOT / ".clang-tidy", *sorted(ROOT.glob("[alt]*/**/.clang-tidy"))]
    version = output_of(tidy, "--version")
    PASSED.mkdir(parents=True, exist_ok=True)

    def passes(unit: dict[str, str]) -> bool:
        facts = [version, unit["command"], *map(digest_of, settings + inputs[unit["output"]])]
        stamp = PASSED / hashlib.sha256("\n".join(facts).encode()).hexdigest()
        if stamp.exists():
            return True
        run = subprocess.run([tidy, "--quiet", "-p", build, build / unit["file"]], capture_output=True, text=True)
        if run.returncode == 0:
            stamp.touch()
        else:
            print(run.stdout or run.stderr, flush=True)
        return run.returncode == 0

    units = json.loads((build / "compile_commands.json").read_text())
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        clean = sum(pool.map(passes, units))
    print(f"clang-tidy: {clean} of {len(units)} files are clean")
    return 0 if clean == len(units) else 1


if __name__ == "__main__":
    sys.exit(main())
