"""Linear programs through the command: solve, verify and convert."""

import csv
import json
import re
import shutil
import unittest

from harness import CommandTest, netopt, run

# The optimum is 36 at (2, 6), where the duals are 0, 1.5 and 1.
PLANTS = "Maximize\n 3 doors + 5 windows\nSubject To\n one: doors <= 4\n two: 2 windows <= 12\n" \
         " three: 3 doors + 2 windows <= 18\nEnd\n"
# x = 0.3 - y at the upper end of the range, y = -2 and z = -1, so the optimum is -2.3 - 2 + 1 + 10.
AWKWARD = "min\n - x + y - z + 10\nst\n -0.1 <= x + y <= 0.3\n x - z >= -7\nbounds\n y >= -2\n -inf <= z <= -1\nend\n"


class ProgramTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.plants = self.write("plants.lp", PLANTS)

    def test_summary_names_the_variables(self):
        self.assertIn("doors=2, windows=6", netopt("solve", self.plants).stdout)

    def test_saved_solutions_verify_and_wrong_ones_do_not(self):
        for name in ["plan.json", "plan.sol"]:
            self.assertEqual(self.solve(self.plants, "-o", self.folder / name)["objective"], 36)
            self.assertEqual(netopt("verify", self.plants, self.folder / name).returncode, 0)
        saved = json.loads((self.folder / "plan.json").read_text())
        for wrong in [json.dumps(saved | {"dual": [0, 1, 1]}), "doors 4\nwindows 3\n", "doors 4\nwindows 6\n"]:
            self.assertEqual(netopt("verify", self.plants, self.write("wrong", wrong)).returncode, 1)
        self.assert_refused(netopt("verify", self.plants, self.write("wrong", "gates 1\n")), ":1: 'gates'")

    def test_table_has_duals_and_ranges(self):
        self.solve(self.plants, "--sensitivity", "-o", self.folder / "plan.csv")
        lines = {line["name"]: line for line in csv.DictReader((self.folder / "plan.csv").read_text().splitlines())}
        for name, field, expected in [("two", "dual", 1.5), ("doors", "range_most", 7.5), ("three", "range_least", 12)]:
            self.assertAlmostEqual(float(lines[name][field]), expected)

    def test_start_is_matched_by_names(self):
        self.solve(self.plants, "-o", self.folder / "old.json")
        swapped = self.write("new.lp", PLANTS.replace("3 doors + 5 windows", "5 windows + 3 doors"))
        again = self.solve(swapped, "--start", self.folder / "old.json")
        self.assertEqual((again["objective"], again["iterations"]), (36, 0))
        fewer = self.write("fewer.lp", PLANTS.replace(" two: 2 windows <= 12\n", ""))
        self.assertEqual(self.solve(fewer, "--start", self.folder / "old.json")["objective"], 45)

    def test_causes_are_told_by_name(self):
        done = netopt("solve", self.write("no.lp", PLANTS.replace("End", " order: doors >= 5\nEnd")), "--conflict")
        self.assertEqual(done.returncode, 3)
        self.assertIn("row one <= 4, row order >= 5", done.stdout)
        done = netopt("solve", "-", input="max\n x\nst\n x - y <= 1\nend\n")
        self.assertEqual(done.returncode, 4)
        self.assertIn("x rises, y rises", done.stdout)

    def test_value_function(self):
        pieces = self.solve(self.plants, "--vary-rhs", "three")["parametric"]["pieces"]
        self.assertEqual([round(piece["to"], 9) for piece in pieces[:-1]], [-18, -6, 6])

    def test_flags_of_the_other_kind_are_refused(self):
        self.assert_refused(netopt("solve", self.plants, "--source", "1"), "--source is for networks")
        self.assert_refused(netopt("solve", "-", "--no-presolve", input="p min 1 0\n"), "--no-presolve is for programs")
        self.assert_refused(netopt("convert", self.plants, self.folder / "x.min"), "only as X.mps or X.lp")

    def test_dual_has_the_same_optimum(self):
        netopt("convert", self.plants, self.folder / "dual.mps.gz", "--dual")
        self.assertAlmostEqual(self.solve(self.folder / "dual.mps.gz")["objective"], 36)

    def test_networks_keep_their_optimum(self):
        for text in ["p min 3 3\nn 1 4\nn 3 -4\na 1 2 0 3 1\na 2 3 0 3 1\na 1 3 0 9 5\n",
                     "p max 3 3\nn 1 s\nn 3 t\na 1 2 5\na 2 3 3\na 1 3 2\n",
                     "p asn 4 4\nn 1\nn 2\na 1 3 1\na 1 4 2\na 2 3 2\na 2 4 9\n",
                     "p sp 4 4\na 1 2 1\na 2 3 1\na 1 3 5\na 4 1 1\n"]:
            network = self.write("network", text)
            self.assertEqual(netopt("convert", network, self.folder / "network.lp").returncode, 0)
            self.assertAlmostEqual(self.solve(self.folder / "network.lp")["objective"], self.solve(network)["objective"])

    @unittest.skipUnless(shutil.which("clp") and shutil.which("glpsol"), "needs clp and glpsol")
    def test_other_solvers_read_what_is_written(self):
        for name, flag in [("out.mps", "--freemps"), ("out.lp", "--lp")]:
            file = self.folder / name
            netopt("convert", self.write("in.lp", AWKWARD), file)
            clp = re.search(r"Optimal objective (\S+)", run("clp", file, "-dualsimplex").stdout)
            glpk = re.search(r"obj = (\S+) \(MIN", run("glpsol", flag, file, "-o", "/dev/stdout").stdout)
            self.assertAlmostEqual(float(clp[1]), 6.7)
            self.assertAlmostEqual(float(glpk[1]), 6.7)


if __name__ == "__main__":
    unittest.main()
