"""The benchmark as a program, and its applications. No test looks at how long anything takes, or needs a peer from PyPI."""

import hashlib
import json
import math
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
# It keeps the program that it is given, and claims this objective.
MOCK_PIQP = """
import json, types
PIQP_SOLVED = 1
class SparseSolver:
    settings = types.SimpleNamespace()
    result = types.SimpleNamespace(info=types.SimpleNamespace(primal_obj={}))
    def setup(self, P, c, A, b, x_l, x_u):
        with open(__file__ + ".json", "w") as file:
            json.dump([each.tolist() for each in (P.toarray(), c, A.toarray(), b, x_l, x_u)], file)
    def solve(self): return PIQP_SOLVED
"""
TWO_ROADS = "p min 2 2\nn 1 10\nn 2 -10\na 1 2 1 6 3\na 1 2 0 inf 4\n"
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
        self.assertRegex(self.table("preconditioners", "netgen_8_06a")[0]["bct, Prim"], r"\(\d+, \d+\)")
        for race, name in ("max-flow", "frames_3_4"), ("paths", "grid_5_5"), ("assignment", "assign_20_5"):
            self.assertIn("Lead on best", self.table(race, name)[0])
        self.assertEqual([row["Data"] for row in self.table("what-if", "netgen_8_08a")], ["integer"] * 4 + ["decimal"] * 4)
        self.assertLessEqual({"MB/s", "Tables, MB/s"}, set(self.table("reading", "netgen_8_06a")[0]))

    def test_each_quadratic_factor_has_its_own_mean(self):
        rows = self.table("quadratic", "goto_8_06a", "netgen_8_06a", "--qfactor", "0.5,2", "--qrule", "cost-per-capacity", "--finish")
        self.assertEqual([row["Qfactor"] for row in rows], ["0.5", "2"] * 2)
        for row in rows:
            ratio = float(row["netopt"]) / min(float(row["LEMON simplex"]), float(row["LEMON scaling"]))
            self.assertAlmostEqual(float(row["Time ratio"]) / ratio, 1, delta=0.02)
        least, greatest = sorted((row["Time ratio"] for row in rows[1::2]), key=float)
        self.assertRegex(self.output, f"Time ratio at qfactor 2: geometric mean .*, least {least}, greatest {greatest}")

    def test_the_quadratic_race_takes_the_default_method_unless_told(self):
        for flags, method in ((), "network-simplex"), (("--method", "interior-point"), "interior-point"):
            (row,) = self.table("quadratic", "netgen_8_06a", "--qshare", 0, "--without", "LEMON", *flags)
            self.assertEqual((row["Method"], int(row["CG iterations"]) > 0, row["Time ratio"]), (method, bool(flags), "-"))
            self.assertNotIn("LEMON", self.output)

    def test_a_stopped_lemon_gives_an_upper_bound(self):
        (row,) = self.table("quadratic", "goto_8_11a", "--patience", 1e-6)
        self.assertRegex(row["Time ratio"], "^under ")
        self.assertIn("1 count at their upper bounds", self.output)

    def test_the_quadratic_race_needs_a_proved_optimum(self):
        done = self.benchmark("quadratic", CASES / "infeasible-cut.min", "--without", "LEMON")
        self.assertEqual(done.returncode, 1)
        self.assertIn("at qfactor 1: no optimum is proved, but infeasible", done.stderr)

    def test_quadratic_re_solves(self):
        rows = self.table("what-if", "netgen_8_08a", "--quadratic", "--qrule", "cost-per-capacity", "--qfactor", 2)
        self.assertEqual([row["Data"] for row in rows], ["quadratic"] * 4)
        self.assertIn(f"Lead (quadratic; 10 of mixed kinds): geometric mean {rows[0]['Lead']},", self.output)
        self.assert_refused(self.benchmark("what-if", "netgen_8_08a", "--qrule", "mean-cost"), "go with --quadratic")

    def test_edits_that_leave_no_optimum_are_marked(self):
        rows = self.table("what-if", self.write("bridge.min", "p min 2 1\nn 1 4\nn 2 -4\na 1 2 0 4 1\n"), "--quadratic")
        self.assertEqual([row["Lead"] == "no optimum is left" for row in rows[2:]], [False, True])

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
    def install_mock(self, package, module, source):
        self.write(module + ".py", source)
        (self.folder / f"{package}-0.dist-info").mkdir()
        self.write(f"{package}-0.dist-info/METADATA", f"Name: {package}\nVersion: 0\n")

    def race_against_mock(self, statement):
        """The arguments of a race in which the only peer is a PyMaxflow that does this."""
        self.install_mock("PyMaxflow", "maxflow", MOCK_MAXFLOW.format(statement))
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

    def test_a_qp_solver_gets_the_same_program_and_must_agree(self):
        self.install_mock("piqp", "piqp", MOCK_PIQP.format(34.0))  # The optimum without quadratic costs.
        race = ["quadratic", self.write("roads.min", TWO_ROADS), "--qp-solvers", "--without", "HiGHS"]
        self.assertGreater(float(self.table(*race, "--qfactor", 0)[0]["Lead on best QP"]), 0)

        done = self.benchmark(*race, "--qrule", "cost-per-capacity")
        self.assertEqual(done.returncode, 1)
        hessian, *rest = json.loads((self.folder / "piqp.py.json").read_text())
        self.assertEqual(rest, [[3, 4], [[1, 1], [-1, -1]], [10, -10], [1, 0], [6, math.inf]])
        (first, _), (_, second) = hessian
        self.assertTrue(0 < first <= 3 / 6 and 0 < second <= 4 / 1000)
        flow = min(6, (1 + 10 * second) / (first + second))  # On the first road, where the marginal costs are equal.
        optimum = 40 - flow + (first * flow**2 + second * (10 - flow) ** 2) / 2
        self.assertAlmostEqual(float(re.search(r"netopt has (\S+), and PIQP has 34", done.stderr)[1]), optimum, places=5)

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

    def test_growth_with_quadratic_costs_solves_the_problem_of_the_quadratic_race(self):
        draw = "--qrule", "cost-per-capacity", "--qfactor", 100, "--qshare", 0.5
        (growth,) = self.table("growth", "lot_sizing:scale=0.001", "--quadratic", *draw)
        rows = self.table("quadratic", "lot_sizing:scale=0.001", "lot_sizing:scale=0.01", "--without", "LEMON", *draw)
        self.assertEqual([growth["Iterations"], growth["Iterations, tenfold"]], [row["Iterations"] for row in rows])

    def test_what_the_generator_refuses_leaves_no_file(self):
        self.assert_refused(self.benchmark("prepare", "open_pit:scale=0.001:doubles=all"), "--doubles is for minimum-cost flows")
        self.assertEqual(list(self.folder.glob("netopt/instances/*/*")), [])


if __name__ == "__main__":
    unittest.main()
