"""The awkward files of tests/cases, by every method and at every integer width."""

import re
import unittest
from decimal import Decimal

from harness import CASES, CommandTest, netopt, rows_of

ROWS = rows_of(CASES / "expected.tsv")


class Cases(CommandTest):
    def check_case(self, row, *options):
        solution = self.folder / "solution.json"
        summary = self.solve(CASES / row["file"], "--output", solution, *options)
        self.assertEqual((summary["status"], summary["verified"]), (row["status"], True))
        self.assertEqual(netopt("verify", CASES / row["file"], solution).returncode, 0)
        if row["status"] != "optimal":
            self.assertIsNone(summary["objective"])
        elif row["file"].startswith("quad"):
            self.assertLess(abs(summary["objective"] / Decimal(row["objective"]) - 1), 1e-8)
        else:
            self.assertEqual((summary["objective"], summary["exact"]), (Decimal(row["objective"]), True))

    def test_linear_cases(self):
        for row in ROWS:
            if row["status"] == "error" or row["file"].startswith("quad") or not row["file"].endswith(".min"):
                continue
            for method in "auto", "network-simplex", "cost-scaling", "interior-point", "semismooth-newton":
                for bits, instructions in (32, "portable"), (64, "avx512"), (128, "avx2"):
                    with self.subTest(row["file"], method=method, bits=bits):
                        self.check_case(row, "--method", method, "--integer-bits", bits, "--instructions", instructions)

    def test_quadratic_cases(self):
        for row in ROWS:
            if row["file"].startswith("quad"):
                for preconditioner in "auto", "tree", "tree-diagonal", "cholesky":
                    with self.subTest(row["file"], preconditioner=preconditioner):
                        self.check_case(row, "--preconditioner", preconditioner)

    def test_other_problems(self):
        methods = {"max": "incremental-bfs wave push-relabel pseudoflow boykov-kolmogorov edmonds-karp",
                   "gr": "bellman-ford", "asn": "cost-scaling"}
        for row in ROWS:
            if (kind := row["file"].split(".")[1]) in methods:
                for method in ["auto", "network-simplex", *methods[kind].split()]:
                    with self.subTest(row["file"], method=method):
                        self.check_case(row, "--method", method)

    def test_broken_files(self):
        for row in ROWS:
            if row["status"] == "error":
                with self.subTest(row["file"]):
                    line = re.match(r"line (\d+)", row["note"])[1]
                    self.assert_refused(netopt("solve", CASES / row["file"]), f"{row['file']}:{line}: ")

    def test_every_file_has_its_answer(self):
        self.assertEqual({file.name for file in CASES.glob("*-*")}, {row["file"] for row in ROWS})


if __name__ == "__main__":
    unittest.main()
