"""Files as modellers and other tools write them, each folder of tests/cases with the answers in its expected.tsv.

The columns are file, status, objective, note, flags and says. The status may also be `error`, for a file that must be
refused, or `rejected`, for a solution in the flags that `verify` must not accept. What the command says, on standard
error or as the result's message, must match the pattern `says`.
"""

import shlex
import unittest
from decimal import Decimal

from harness import CASES, EXIT_CODES, CommandTest, exact_json, netopt, rows_of


class KnownAnswers(CommandTest):
    def check_row(self, folder, row):
        words = [row["file"], *shlex.split(row["flags"] or "")]
        if row["status"] in ("error", "rejected"):
            done = netopt("solve" if row["status"] == "error" else "verify", *words, cwd=folder)
            self.assertEqual(done.returncode, 2 if row["status"] == "error" else 1, done.stdout + done.stderr)
            self.assertRegex(done.stdout + done.stderr, row["says"])
            return
        done = netopt("solve", *words, "--json", "--time-limit", 60, cwd=folder)
        self.assertEqual(done.returncode, EXIT_CODES[row["status"]], done.stdout + done.stderr)
        summary = exact_json(done.stdout)
        self.assertEqual(summary["status"], row["status"])
        if row["says"]:
            self.assertRegex(done.stderr + summary.get("message", ""), row["says"])
        if row["status"] == "optimal":
            self.assertNotEqual(summary["guarantee"], "none")
            expected = Decimal(row["objective"])
            allowed = 0 if summary["guarantee"] == "exact" else abs(expected or 1) * Decimal("2e-8")
            self.assertLessEqual(abs(summary["objective"] - expected), allowed, summary["objective"])

    def test_a_faint_contradiction_is_saved_with_all_its_digits(self):
        program, saved = CASES / "programs" / "faint-contradiction.lp", self.folder / "saved.json"
        self.assertEqual(self.solve(program, "--conflict", "--output", saved)["status"], "infeasible")
        self.assertEqual(netopt("verify", program, saved).returncode, 0)
        feasible = self.write("feasible.lp", program.read_text().replace("-1699.99987", "-1699.99986"))
        self.assertEqual(netopt("verify", feasible, saved).returncode, 1)

    def test_every_folder(self):
        tables = sorted(CASES.glob("*/expected.tsv"))
        self.assertTrue(tables)
        for table in tables:
            for row in rows_of(table):
                with self.subTest(f"{table.parent.name}/{row['file']}", flags=row["flags"]):
                    self.check_row(table.parent, row)


if __name__ == "__main__":
    unittest.main()
