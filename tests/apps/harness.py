"""Running the built programs from tests."""

import csv
import json
import os
import subprocess
import tempfile
import unittest
from decimal import Decimal
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("NETOPT_BUILD", ROOT / "build")).resolve()
NETOPT = BUILD / "apps" / "netopt"
CASES = ROOT / "tests" / "cases"
EXIT_CODES = {"optimal": 0, "failed": 1, "infeasible": 3, "unbounded": 4, "limit": 5}


def run(program, *arguments, **options):
    return subprocess.run([program, *map(str, arguments)], capture_output=True, text=True, **options)


def netopt(*arguments, **options):
    return run(NETOPT, *arguments, **options)


def exact_json(text):
    return json.loads(text, parse_float=Decimal)


def rows_of(table):
    return list(csv.DictReader(table.read_text().splitlines(), delimiter="\t"))


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def solve(self, *arguments, **options):
        """The JSON summary, whose status must match the exit code."""
        done = netopt("solve", *arguments, "--json", **options)
        self.assertTrue(done.stdout, done.stderr)
        summary = exact_json(done.stdout)
        self.assertEqual(done.returncode, EXIT_CODES[summary["status"]])
        return summary

    def assert_refused(self, done, message):
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn(message, done.stderr)
