"""The benchmark as a program, and its applications. No test looks at how long anything takes, or needs a peer from PyPI."""

import hashlib
import os
import re
import shutil
import unittest
from pathlib import Path

from harness import BUILD, CASES, ROOT, CommandTest, run

BENCHMARK = BUILD / "apps" / "netopt-benchmark"
LISTS = ROOT / "instances" / "benchmarks"
PYTHONS = [each for each in ("python3", "/usr/bin/python3") if shutil.which(each) and run(each, "-c", "import scipy").returncode == 0]
needs_scipy = unittest.skipUnless(PYTHONS, "NumPy and SciPy are not installed")

# One process writes all families, since to import SciPy takes longer than to write one.
WRITE_FAMILIES = """
import contextlib, runpy, sys
generator, *families = sys.argv[1:]
for family in families:
    sys.argv[1:] = [family, "--scale", "0.005"]
    with open(family, "w") as file, contextlib.redirect_stdout(file):
        runpy.run_path(generator, run_name="__main__")
"""
# It has the part of PyMaxflow's interface that the benchmark uses.
MOCK_MAXFLOW = """
import time
class GraphInt:
    def __init__(self, *sizes): pass
    add_nodes = add_grid_tedges = add_edges = __init__
    def maxflow(self): {}
"""
FLOW_OF_FOUR = "p max 4 4\nn 1 s\nn 4 t\na 1 2 5\na 2 3 3\na 3 4 9\na 1 4 1\n"


class BenchmarkTest(CommandTest):
    def benchmark(self, *arguments):
        """With an empty cache, and so without the peers of ./dev peers."""
        return run(BENCHMARK, *arguments, env=os.environ | {"XDG_CACHE_HOME": str(self.folder), "PYTHONPATH": str(self.folder)})

    def table(self, *arguments):
        done = self.benchmark(*arguments, "--repeats", 1)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.output = done.stdout
        header, _, *rows = [line.strip("| ").split(" | ") for line in done.stdout.splitlines() if line.startswith("|")]
        return [dict(zip(header, row, strict=True)) for row in rows]

    def prepare(self, *arguments):
        done = self.benchmark("prepare", *arguments)
        self.assertEqual(done.returncode, 0, done.stderr)
        return [Path(line) for line in done.stdout.splitlines()]


class Races(BenchmarkTest):
    def test_the_linear_benchmark_takes_names_lists_and_files(self):
        names = self.write("names.txt", "# two\nnetgen_8_06a\ngoto_8_06a\n")
        rows = self.table("linear", names, CASES / "lower-bounds.min", "--threads", 2)
        self.assertEqual([row["Instance"] for row in rows], ["`netgen_8_06a`", "`goto_8_06a`", "`lower-bounds`"])
        self.assertEqual(rows[0]["Arcs"], "512")
        for summary in "Lead on LEMON", "Lead on the best peer", "Gain of threads":
            self.assertIn(summary + ": geometric mean", self.output)

    def test_the_benchmark_stops_at_a_missing_answer(self):
        self.assertEqual(self.benchmark("linear", CASES / "infeasible-cut.min").returncode, 1)

    def test_a_peer_without_an_answer_is_marked(self):
        (row,) = self.table("linear", self.write("gain.min", "p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 inf -5\n"))
        self.assertEqual(row["LEMON scaling"], "failed")
        self.assertGreater(float(row["Lead on LEMON"]), 0)

    def test_the_other_benchmarks(self):
        self.assertEqual([row["Qfactor"] for row in self.table("quadratic", "goto_8_06a", "--qfactor", "0.5,2")], ["0.5", "2"])
        self.assertRegex(self.table("preconditioners", "netgen_8_06a")[0]["bct, Prim"], r"\(\d+, \d+\)")
        for race, name in ("max-flow", "frames_3_4"), ("paths", "grid_5_5"), ("assignment", "assign_20_5"):
            self.assertIn("Lead on best", self.table(race, name)[0])
        self.assertEqual([row["Data"] for row in self.table("what-if", "netgen_8_08a")], ["integer"] * 4 + ["decimal"] * 4)
        self.assertEqual([row["Data"] for row in self.table("what-if", "netgen_8_08a", "--quadratic")], ["quadratic"] * 4)
        self.assertLessEqual({"MB/s", "Tables, MB/s"}, set(self.table("reading", "netgen_8_06a")[0]))

    def test_the_lead_is_on_the_fastest_peer(self):
        (row,) = self.table("paths", "grid_30_30", "--finish")
        lead = min(float(row["Boost Dijkstra"]), float(row["LEMON Dijkstra"])) / float(row["netopt"])
        self.assertAlmostEqual(float(row["Lead on best"]) / lead, 1, delta=0.02)  # Each figure has three digits.

    def test_peers_can_be_left_out(self):
        (row,) = self.table("paths", "grid_5_5", "--without", "Boost", "--without", "LEMON")
        self.assertEqual((list(row)[:3], row["Lead on best"]), (["Instance", "Arcs", "netopt"], "-"))

    def test_bad_names_are_refused(self):
        self.assert_refused(self.benchmark("prepare", "lot_sizing:size=2"), "but found 'size=2'")
        self.assert_refused(self.benchmark("prepare", "lot_sizing:scale=0"), "but found 'scale=0'")
        self.assert_refused(self.benchmark("prepare", "netgen_8_06a"), "expected an application")


@needs_scipy
class PythonPeers(BenchmarkTest):
    def race_against_mock(self, statement):
        """The arguments of a race in which the only peer is a PyMaxflow that does this."""
        self.write("maxflow.py", MOCK_MAXFLOW.format(statement))
        (self.folder / "PyMaxflow-0.dist-info").mkdir()
        self.write("PyMaxflow-0.dist-info/METADATA", "Name: PyMaxflow\nVersion: 0\n")
        others = [f"--without={peer}" for peer in ("Boost", "LEMON", "OR-Tools", "SciPy")]
        return ["max-flow", self.write("four.max", FLOW_OF_FOUR), *others]

    def test_a_peer_that_agrees_is_timed(self):
        (row,) = self.table(*self.race_against_mock("return 3"))  # The arc from source to sink adds 1.
        self.assertGreater(float(row["PyMaxflow"]), 0)
        self.assertIn("PyMaxflow 0", self.output)

    def test_a_different_objective_ends_the_race(self):
        done = self.benchmark(*self.race_against_mock("return 4"))
        self.assertEqual(done.returncode, 1)
        self.assertIn("netopt has 4, and PyMaxflow has 5", done.stderr)

    def test_a_slow_peer_is_stopped(self):
        (row,) = self.table(*self.race_against_mock("time.sleep(600)"), "--patience", 0.05)
        self.assertEqual(row["PyMaxflow"], "over 0.0500")
        self.assertRegex(row["Lead on best"], "^over ")

    def test_a_peer_that_fails_does_not_count(self):
        (row,) = self.table(*self.race_against_mock("raise RuntimeError"))
        self.assertEqual((row["PyMaxflow"], row["Lead on best"]), ("failed", "-"))

    def test_scipy_races_where_it_applies(self):
        rows = self.table("assignment", "assign_12_12", "assign_12_3", "--finish")
        self.assertEqual([row["SciPy"] == "-" for row in rows], [False, True])
        self.assertGreater(float(self.table("max-flow", "open_pit:scale=0.002", "--finish")[0]["SciPy"]), 0)

    def test_matrices_race_as_transport_and_as_assignment(self):
        rows = self.table("dense", "cloud_transport:scale=0.0016", "cloud_assignment:scale=0.0016", "--finish")
        self.assertEqual([(row["Points"], row["SciPy"] == "-") for row in rows], [("40", True), ("40", False)])
        self.assertGreater(float(rows[0]["Command, bytes a cell"]), 0)

    def test_missing_peers_are_named(self):
        done = self.benchmark("max-flow", "frames_3_4", "--repeats", 1, "--without", "SciPy")
        for peer in "OR-Tools", "PyMaxflow":
            self.assertNotEqual(f"| {peer} |" in done.stdout, f"{peer} is not installed" in done.stderr)


@needs_scipy
class Applications(BenchmarkTest):
    def test_every_listed_family_has_an_optimum(self):
        families = {family for file in LISTS.iterdir() for family in re.findall(r"^(\w+):", file.read_text(), re.MULTILINE)}
        self.assertEqual(len(families), 27)
        done = run(PYTHONS[0], "-B", "-c", WRITE_FAMILIES, ROOT / "instances" / "applications", *families, cwd=self.folder)
        self.assertEqual(done.returncode, 0, done.stderr)
        for family in families:
            with self.subTest(family):
                self.assertEqual(self.solve(self.folder / family)["status"], "optimal")

    def test_an_instance_is_made_once_and_is_the_same_everywhere(self):
        (file,) = self.prepare("supply_chain:scale=0.1:seed=3", "--scale", 0.1, "--seed", 1)
        self.assertEqual(hashlib.sha256(file.read_bytes()).hexdigest()[:16], "e7252525797f2545")
        file.write_text("kept")
        self.assertEqual([each.read_text() for each in self.prepare("supply_chain:scale=0.01")], ["kept"])

    def test_doubles_are_the_same_network_in_other_units(self):
        files = self.prepare(*(f"image_transport:scale=0.001{doubles}" for doubles in ("", ":doubles=costs", ":doubles=all")))
        whole, costs, both = (float(self.solve(file)["objective"]) for file in files)
        self.assertAlmostEqual(whole / costs, 1.609344)
        self.assertAlmostEqual(costs / both, 3.785411784)
        self.assertIn("All / integers", self.table("doubles", "image_transport:scale=0.001")[0])

    def test_growth_compares_two_sizes(self):
        (row,) = self.table("growth", "lot_sizing:scale=1", "--scale", 0.001)
        self.assertEqual((row["Arcs"], row["Arcs, tenfold"]), ("598", "5998"))
        self.assertGreater(float(row["Bytes an arc, tenfold"]), 0)

    def test_what_the_generator_refuses_leaves_no_file(self):
        self.assert_refused(self.benchmark("prepare", "open_pit:scale=0.001:doubles=all"), "--doubles is for minimum-cost flows")
        self.assertEqual(list(self.folder.glob("netopt/instances/*/*")), [])


if __name__ == "__main__":
    unittest.main()
