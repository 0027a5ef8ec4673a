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

    def test_integer_start_outlives_rows_and_columns(self):
        """With no node to search and no heuristic, the only solution is what the start leads to."""
        def cover(items, more=""):
            cost = " + ".join(f"{weight + 1} {name}" for name, weight in items.items())
            load = " + ".join(f"{weight} {name}" for name, weight in items.items())
            return f"min\n {cost}\nst\n load: {load} >= 40\n{more}binary\n {' '.join(items)}\nend\n"

        old = {"a": 23, "b": 19, "c": 14, "d": 31, "gone": 2}
        new = {"fresh": 3, "d": 31, "c": 14, "b": 19, "a": 23}
        bare = "--node-limit", 0, "--no-heuristics", "--no-cuts", "--no-presolve"
        for start in self.folder / "old.json", self.folder / "old.sol":
            self.assertEqual(self.solve(self.write("old.lp", cover(old, " rule: c + d <= 1\n")), "-o", start)["objective"], 44)
            edited = self.write("new.lp", cover(new, " order: fresh >= 1\n"))
            self.assertIsNone(self.solve(edited, *bare)["objective"])
            self.assertEqual(self.solve(edited, "--start", start, *bare)["objective"], 48)
            self.assertEqual(self.solve(edited, "--start", start)["objective"], 43)
            other = netopt("solve", self.write("other.lp", cover({"p": 30, "q": 20})), "--start", start)
            self.assertEqual(other.returncode, 0)
            self.assertIn("starts afresh", other.stderr)
        self.assertIn("holds no basis", netopt("solve", self.plants, "--start", self.folder / "old.sol").stderr)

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
                     "p sp 4 4\nn 2 s\nn 4 t\na 1 2 1\na 2 3 1\na 3 1 5\na 3 4 7\n",
                     "p sp 4 4\na 1 2 1\na 2 3 1\na 1 3 5\na 4 1 1\n"]:
            network = self.write("network", text)
            self.assertEqual(netopt("convert", network, self.folder / "network.lp").returncode, 0)
            self.assertAlmostEqual(self.solve(self.folder / "network.lp")["objective"], self.solve(network)["objective"])

    def test_a_target_out_of_reach_stays_so(self):
        netopt("convert", self.write("apart.gr", "p sp 3 2\nn 1 s\nn 3 t\na 1 2 1\na 3 2 1\n"), self.folder / "apart.lp")
        self.assertEqual(self.solve(self.folder / "apart.lp")["status"], "infeasible")

    def test_numbers_that_a_file_would_take_for_infinite_are_told(self):
        done = netopt("convert", self.write("wide.min", "p min 2 1\na 1 2 0 1e25 -1\n"), self.folder / "wide.lp")
        self.assertEqual(done.returncode, 0)
        self.assertIn("'flow(1,2)' has a bound of 1e20 or more", done.stderr)
        great = self.write("great.min", "p min 2 1\nn 1 1e25\nn 2 -1e25\na 1 2 0 inf 1\n")
        self.assert_refused(netopt("convert", great, self.folder / "great.mps"), "'node(1)' must reach 1e+25")
        self.assertFalse((self.folder / "great.mps").exists())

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
