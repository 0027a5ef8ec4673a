"""The classical methods and semidefinite programs through the command."""

import re
import shlex
import unittest
from decimal import Decimal

from harness import ROOT, CommandTest, netopt

SMALL = ROOT / "instances" / "small"
WORKSHOP = SMALL / "workshop.lp"


class Steps(CommandTest):
    def trace(self, *arguments):
        done = netopt("solve", *arguments, "--trace")
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stderr

    def test_the_commands_of_the_manual_work_and_print_what_it_shows(self):
        for file in SMALL.iterdir():
            self.write(file.name, file.read_text())
        for page in "steps", "ellipsoid", "classical-interior", "semidefinite", "nonlinear":
            blocks = re.findall(r"```(?:console)?\n((?:\$ )?netopt .*?)```", (ROOT / "docs" / f"{page}.md").read_text(), re.DOTALL)
            self.assertTrue(blocks)
            for block in blocks:
                command, _, shown = block.partition("\n")
                for line in [command[2:]] if command.startswith("$") else block.splitlines():
                    done = netopt(*shlex.split(line)[1:], cwd=self.folder)
                    self.assertEqual(done.returncode, 0, line + done.stderr)
                if command.startswith("$"):
                    self.assertEqual(done.stderr, shown)

    def test_every_method_finds_the_optimum(self):
        for method in "ellipsoid", "karmarkar", "path-following", "frank-wolfe", "projected-gradient":
            summary = self.solve(WORKSHOP, "--method", method, "--trace")
            self.assertEqual((summary["method"], summary["verified"]), (method, True))
            self.assertAlmostEqual(summary["objective"], Decimal("16.75"), 9)
        free = self.write("free.lp", "min\n -3 x - 2 y + [ 2 x^2 + 4 y^2 ] / 2\nst\nbounds\n x free\n y free\nend\n")
        for method in "gradient", "conjugate-gradient", "newton":
            self.assertAlmostEqual(self.solve(free, "--method", method, "--point", "2,1")["objective"], Decimal("-2.75"), 9)
        self.assertIn("t = 0.2777778", self.trace(free, "--method", "gradient", "--point", "2,1"))

    def test_cuts_trees_and_tables_are_printed(self):
        whole = self.write("whole.lp", "max\n x + 3 y\nst\n x + 5 y <= 21\n 8 x + 2 y <= 35\ngeneral\n x y\nend\n")
        self.assertIn("cut from x: 2 x + 5 y <= 24", self.trace(whole, "--method", "gomory"))
        self.assertIn("x <= 3, y >= 4: new best  x = (1, 4)", self.trace(whole, "--method", "branch-and-bound"))
        items = self.write("items.kp", "2 5\n6 4\n5 3\n")
        self.assertIn("item 2  profit (0, 0, 0, 5, 6, 6)", self.trace(items, "--method", "dynamic-programming"))
        cities = self.write("five.tsp", "TYPE: TSP\nDIMENSION: 5\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n"
                            "EDGE_WEIGHT_SECTION\n21 22 30 25 24 20 32 17 18 19\n")
        self.assertIn("root: open  bound 98", self.trace(cities, "--method", "one-tree"))
        self.assertIn("vertex     (13/4, 7/2)", netopt("solve", WORKSHOP, "--vertices").stdout)

    def test_the_steps_on_networks_speak_of_their_names(self):
        lanes = self.write("lanes.csv", "from,to,cost,capacity\nMill,Port,2,5\nPort,Town,3,4\n")
        sites = self.write("sites.csv", "node,supply\nMill,3\nPort,0\nTown,-3\n")
        plan = self.folder / "plan.csv"
        self.assertIn("T = {Mill-Port, Port-Town}", self.trace(lanes, "--nodes", sites, "--method", "network-simplex", "-o", plan))
        self.assertIn("Port,Town", plan.read_text())
        self.assertIn("scanned Town  distances (0, 2, 5)", self.trace(lanes, "--source", "Mill", "--method", "dijkstra"))
        self.assertIn("path Mill-Port-Town takes 4", self.trace(lanes, "--nodes", sites, "--problem", "max", "--method", "edmonds-karp"))

    def test_what_would_be_passed_over_is_refused(self):
        for arguments, message in [
            ([WORKSHOP, "--basis", "4,5"], "--basis needs --method primal-simplex, dual-simplex"),
            ([WORKSHOP, "--method", "karmarkar", "--cut", "deep"], "--cut needs --method ellipsoid"),
            ([WORKSHOP, "--method", "ellipsoid", "--no-factored", "--no-damped"], "damped needs --method path-following"),
            ([WORKSHOP, "--method", "dual-simplex", "--basis", "4,x"], "found 'x'"),
            ([WORKSHOP, "--method", "newton"], "use frank-wolfe or projected-gradient"),
            ([WORKSHOP, "--method", "frank-wolfe", "--point", "9,9"], "the start is outside"),
            ([SMALL / "bowl.lp", "--method", "karmarkar"], "use interior-point"),
            ([SMALL / "roads.min", "--basis", "1,2,5"], "need --method network-simplex"),
            ([SMALL / "roads.min", "--method", "network-simplex", "--basis", "1-4"], "there are 0 arcs 1-4"),
            ([SMALL / "roads.min", "--vertices"], "--vertices is for programs"),
            ([SMALL / "eigenvalue.dat-s", "--relax"], "does not go with a semidefinite program"),
        ]:
            with self.subTest(message):
                self.assert_refused(netopt("solve", *arguments), message)

    def test_a_semidefinite_solution_is_saved_and_verified(self):
        saved = self.folder / "solution.json"
        summary = self.solve(SMALL / "eigenvalue.dat-s", "--output", saved)
        self.assertAlmostEqual(summary["objective"], 3, 6)
        self.assertIn("verified", netopt("verify", SMALL / "eigenvalue.dat-s", saved).stdout)
        other = self.write("other.dat-s", (SMALL / "eigenvalue.dat-s").read_text().replace("0 1 1 2 1", "0 1 1 2 2"))
        self.assertEqual(netopt("verify", other, saved).returncode, 1)


if __name__ == "__main__":
    unittest.main()
