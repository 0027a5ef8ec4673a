"""Runs clang-tidy on every translation unit of a finished build: tidy.py BUILD_FOLDER CLANG_TIDY [PATTERN].

Several checks look at the main file alone, and a unity unit's main file has nothing but includes. So clang-tidy gets
the text of those files joined into one, and its findings are led back to them.

A unit that has passed is not checked again until a file that it reads, its flags or the checks change.
"""

import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PASSED = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "netopt" / "tidy"
# The check for repeated includes starts anew after each change of a macro.
SEPARATOR = "#undef NETOPT_NEXT_FILE\n"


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


def sources_of(main_file: Path) -> list[Path]:
    if not re.search(r"-unity\d+\.cpp$", main_file.name):
        return [main_file.resolve()]
    return [Path(name).resolve() for name in re.findall(r"#include *<(.*)>", main_file.read_text())]


def compiler_flags(command: str) -> list[str]:
    """Meson's command has the compiler before the flags, and the files after them."""
    words = shlex.split(command)
    first = next(place for place, word in enumerate(words) if word.startswith("-"))
    return words[first : words.index("-MD")]


def findings(tidy: str, build: Path, sources: list[Path], flags: list[str]) -> str | None:
    """What clang-tidy says of these files, unless they pass."""
    texts = {source: source.read_text() + SEPARATOR for source in sources}
    places = [f"{source}:{line + 1}" for source, text in texts.items() for line in range(text.count("\n"))]
    settings = next(folder / ".clang-tidy" for folder in sources[0].parents if (folder / ".clang-tidy").exists())
    own_folders = [f"-iquote{folder}" for folder in dict.fromkeys(source.parent for source in sources)]
    with tempfile.NamedTemporaryFile("w", suffix=".cpp", dir=build) as joined:
        joined.write("".join(texts.values()))
        joined.flush()
        command = [tidy, "--quiet", f"--config-file={settings}", joined.name, "--", *flags, *own_folders]
        run = subprocess.run(command, cwd=build, capture_output=True, text=True)
    if run.returncode == 0:
        return None
    return re.sub(re.escape(joined.name) + r":(\d+)", lambda place: places[int(place[1]) - 1], run.stdout or run.stderr)


def main(build: Path, tidy: str, pattern: str = "") -> int:
    inputs = inputs_by_object(build)
    settings = [Path(__file__), ROOT / ".clang-tidy", *sorted(ROOT.glob("[alt]*/**/.clang-tidy"))]
    version = output_of(tidy, "--version")
    PASSED.mkdir(parents=True, exist_ok=True)

    def passes(unit: dict[str, str]) -> bool:
        facts = [version, unit["command"], *map(digest_of, settings + inputs[unit["output"]])]
        stamp = PASSED / hashlib.sha256("\n".join(facts).encode()).hexdigest()
        if stamp.exists():
            return True
        said = findings(tidy, build, sources_of(build / unit["file"]), compiler_flags(unit["command"]))
        if said is None:
            stamp.touch()
        else:
            print(said, flush=True)
        return said is None

    units = [unit for unit in json.loads((build / "compile_commands.json").read_text()) if re.search(pattern, unit["output"])]
    with ThreadPoolExecutor(int(output_of("nproc"))) as pool:
        clean = sum(pool.map(passes, units))
    print(f"clang-tidy: {clean} of {len(units)} units are clean")
    return 0 if clean == len(units) > 0 else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve(), *sys.argv[2:]))
