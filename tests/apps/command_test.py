"""The command's contract: arguments, output, files and exit codes."""

import gzip
import json
import os
import pty
import resource
import signal
import subprocess
import unittest

from harness import CASES, NETOPT, CommandTest, exact_json, netopt

# Three units fill the cheap way, and one takes the dear arc: 11.
TRIANGLE = "p min 3 3\nn 1 4\nn 3 -4\na 1 2 0 3 1\na 2 3 0 inf 1\na 1 3 0 9 5\n"


class Command(CommandTest):
    def setUp(self):
        super().setUp()
        self.problem = self.write("triangle.min", TRIANGLE)

    def test_help_and_version(self):
        self.assertRegex(netopt("--version").stdout, r"^netopt \d+\.\d+\.\d+\n$")
        for subcommand in [], ["solve"], ["generate"], ["verify"]:
            done = netopt(*subcommand, "--help")
            self.assertEqual(done.returncode, 0)
            self.assertIn("Examples:", done.stdout)

    def test_bad_usage(self):
        self.assert_refused(netopt(), "Subcommands")
        self.assert_refused(netopt("slove"), "slove")
        self.assert_refused(netopt("solve"), "FILE is required")
        self.assert_refused(netopt("solve", self.folder / "none"), "none: cannot open")
        self.assert_refused(netopt("solve", self.problem, "--method", "magic"), "network-simplex, cost-scaling")
        self.assert_refused(netopt("solve", self.problem, "--threads", "1.5"), "expected a whole number")
        self.assert_refused(netopt("solve", self.problem, "--time-limit", "-1"), "time limit")
        self.assert_refused(netopt("solve", self.problem, "--output", "plan.txt"), ".json, .sol or .csv")

    def test_summaries(self):
        done = netopt("solve", self.problem)
        self.assertRegex(done.stdout, r"status +optimal\nobjective +11\nproof +checked exactly\n")
        self.assertEqual(done.stderr, "")
        self.assertIn("net supply: 1, 2, 3\n", netopt("solve", CASES / "infeasible-cut.min").stdout)
        self.assertIn("cycle of negative cost", netopt("solve", CASES / "negative-cycle-unbounded.min").stdout)

    def test_json_fields(self):
        summary = self.solve("-", input=TRIANGLE)
        self.assertEqual(set(summary.pop("seconds")), {"read", "solve"})
        self.assertGreater(summary.pop("iterations"), 0)
        expected = {"status": "optimal", "objective": 11, "verified": True, "exact": True, "method": "network-simplex"}
        self.assertEqual(summary, expected | {"guarantee": "exact", "integer_bits": 32, "problem": "min", "format_version": 1})

    def test_output_files(self):
        for name in "plan.json", "plan.sol", "plan.csv", "plan.sol.gz":
            self.solve(self.problem, "--output", self.folder / name)
        plan = json.loads((self.folder / "plan.json").read_text())
        self.assertEqual(plan["flow"], [3, 3, 1])
        self.assertEqual([price - plan["potential"][0] for price in plan["potential"]], [0, 4, 5])
        dimacs = "c status optimal\ns 11\nf 1 2 3\nf 2 3 3\nf 1 3 1\n"
        self.assertEqual((self.folder / "plan.sol").read_text(), dimacs)
        self.assertEqual(gzip.decompress((self.folder / "plan.sol.gz").read_bytes()).decode(), dimacs)
        self.assertIn("\n3,1,3,0,9,5,0,1\n", (self.folder / "plan.csv").read_text())

    def test_a_failed_write_leaves_the_old_file(self):
        plan = self.write("plan.json", "old")
        done = netopt("solve", self.problem, "-o", plan, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9)))
        self.assertEqual((done.returncode, plan.read_text()), (1, "old"))
        self.assertIn("plan.json: cannot write", done.stderr)
        self.assertEqual({file.name for file in self.folder.iterdir()}, {"plan.json", "triangle.min"})

    def test_gzip_is_known_by_its_content(self):
        (self.folder / "data").write_bytes(gzip.compress(TRIANGLE.encode("utf-16")))
        self.assertEqual(self.solve(self.folder / "data")["objective"], 11)

    def test_verify_a_dimacs_solution(self):
        def verify(text):
            done = netopt("verify", self.problem, self.write("other.sol", text))
            return done.returncode, done.stdout.split()[0]

        self.assertEqual(verify("s 11\nf 1 3 1\nf 1 2 3\nf 2 3 3\n"), (0, "verified"))
        self.assertEqual(verify("s 20\nf 1 3 4\n"), (1, "rejected:"))
        self.assertEqual(verify("s 11\nf 1 3 1\n"), (1, "rejected:"))

    def test_quadratic_companions(self):
        # With q = 3 on the first arc, both ways cost 5 at the margin when it carries 1.
        summary = self.solve(self.problem, "--quadratic", self.write("q.qfc", "3\n9 9 9\n3 0 0\n"))
        self.assertEqual(summary["method"], "interior-point")
        self.assertAlmostEqual(float(summary["objective"]), 18.5, places=9)

        linear = netopt("generate", "netgen_8_06a", "--seed", 5).stdout
        drawn = self.solve("-", "--quadratic", self.write("q.qdr", "5 2.5\n"), input=linear)
        generated = self.solve("-", input=netopt("generate", "netgen_8_06a", "--seed", 5, "--qfactor", 2.5).stdout)
        self.assertEqual(drawn["objective"], generated["objective"])

    def test_trace_and_options_file(self):
        options = self.write("run.options", "# study\npreconditioner = bct\ntrace\nmethod = cost-scaling\nsift-arcs = false\n")
        done = netopt("solve", CASES / "quad-mixed.min", "--options", options, "--method", "interior-point", "--json")
        rows = done.stderr.splitlines()
        self.assertEqual(len(rows), 2 + json.loads(done.stdout)["iterations"])
        self.assertTrue(rows[-1].endswith(" bct"))
        self.assert_refused(netopt("solve", self.problem, "--options", self.write("a", "\ntre = prim")), "a:2: there is no option")
        self.assert_refused(netopt("solve", self.problem, "--options", self.write("b", "tree = oak")), "b:1: --tree: expected one of")

    def test_limits(self):
        self.assertEqual(self.solve(self.problem, "--time-limit", 0)["message"], "the time limit was reached")
        self.assertEqual(self.solve(self.problem, "--iteration-limit", 1)["status"], "limit")

    def test_progress_on_a_terminal_and_ctrl_c(self):
        netopt("generate", "netgen_8_12a", "--qfactor", 1, "--output", self.problem)
        endless = ["--step-factor", "1e-9", "--stall-iterations", "1000000", "--interior-iterations", "1000000"]
        terminal, its_other_end = pty.openpty()
        command = [NETOPT, "solve", self.problem, "--json", "--time-limit", "300", *endless]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=its_other_end) as process:
            os.close(its_other_end)
            self.assertIn(b"interior-point", os.read(terminal, 1000))
            process.send_signal(signal.SIGINT)
            summary = exact_json(process.communicate()[0])
        os.close(terminal)
        self.assertEqual((process.returncode, summary["message"]), (5, "the solve was cancelled"))
        self.assertIn("bound", summary)


if __name__ == "__main__":
    unittest.main()
