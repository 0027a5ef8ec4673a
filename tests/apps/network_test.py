"""Paths, maximum flows, assignments and trees through the command."""

import json
import unittest

from harness import CommandTest, netopt

# Node 2 is at 3, node 3 at 4 by way of node 2, and node 4 out of reach.
ROADS = "p sp 4 4\na 1 2 3\na 1 3 5\na 2 3 1\na 4 1 2\n"
PIPES = "p max 4 4\nn 1 s\nn 4 t\na 1 2 5\na 2 3 1.5\na 2 4 2\na 3 4 9\n"
TRIANGLE = "p sp 3 3\na 1 2 3\na 2 3 3\na 3 1 3\n"
JOBS = "p asn 5 4\nn 1\nn 2\na 1 3 4\na 1 4 1\na 2 4 2\na 2 5 6\n"


class Network(CommandTest):
    def solved(self, text, *flags):
        """The saved solution, after `verify` has accepted it, and rejected it with another objective."""
        problem, saved = self.write("problem", text), self.folder / "saved.json"
        self.assertTrue(self.solve(problem, "--output", saved, *flags)["verified"])
        self.assertEqual(netopt("verify", problem, saved, *flags).returncode, 0)
        solution = json.loads(saved.read_text())
        if solution["status"] == "optimal":
            wrong = self.write("wrong.json", json.dumps(solution | {"objective": solution["objective"] + 1}))
            self.assertEqual(netopt("verify", problem, wrong, *flags).returncode, 1)
        return solution

    def written(self, text, name):
        self.solve("-", "--output", self.folder / name, input=text)
        return (self.folder / name).read_text()

    def test_paths(self):
        tree = self.solved(ROADS)
        self.assertEqual((tree["objective"], tree["distance"], tree["last_arc"]), (7, [0, 3, 4, None], [None, 1, 3, None]))
        self.assertEqual(self.solved(ROADS, "--source", 4, "--target", 3)["path"], [4, 1, 3])
        self.assertEqual(self.solved(ROADS, "--target", 4)["status"], "infeasible")
        self.assertEqual(self.solved("p sp 2 2\na 1 2 1\na 2 1 -2\n")["status"], "unbounded")
        self.assertEqual(self.written(ROADS, "d.csv"), "node,distance,last_arc\n1,0,\n2,3,1\n3,4,3\n4,,\n")
        self.assertEqual(self.written(ROADS, "d.sol"), "c status optimal\ns 7\nd 1 0\nd 2 3\nd 3 4\n")

    def test_a_table_of_distances(self):
        flags = "-", "--source", "1,4", "--target", "4,3"
        self.assertEqual(netopt("solve", *flags, input=ROADS).stdout, "source,4,3\n1,,4\n4,0,6\n")
        self.assertEqual(self.solve(*flags, input=ROADS)["distance"], [[None, 4], [0, 6]])

    def test_maximum_flow(self):
        flow = self.solved(PIPES)
        self.assertEqual((flow["objective"], flow["cut"], flow["cut_arcs"]), (3.5, [1, 2], [2, 3]))
        self.assertEqual(self.solved(PIPES, "--source", "1,3")["objective"], 11)
        self.assertEqual(self.solved("p max 2 1\nn 1 s\nn 2 t\na 1 2 inf\n")["path"], [1])
        for method in "incremental-bfs", "wave", "push-relabel", "pseudoflow", "edmonds-karp", "network-simplex":
            self.assertEqual(self.solve("-", "--method", method, input=PIPES)["method"], method)

    def test_assignment(self):
        self.assertEqual(self.solved(JOBS)["nodes"], [3, 4, 5])
        self.assertEqual(self.solved(JOBS, "--unequal-sides")["arcs"], [1, 3])
        self.assertEqual(self.solved(JOBS, "--unequal-sides", "--maximize")["objective"], 10)
        self.assertEqual(self.solved(JOBS, "--problem", "bipartite-matching")["objective"], 2)

    def test_trees_matchings_and_cuts(self):
        self.assertEqual(self.solved(ROADS, "--problem", "spanning-tree")["arcs"], [1, 3, 4])
        self.assertEqual(self.solved(ROADS, "--problem", "arborescence")["nodes"], [4])
        self.assertEqual(self.solved(ROADS, "--problem", "arborescence", "--source", 4)["objective"], 6)
        self.assertEqual(sorted(self.solved(TRIANGLE, "--problem", "matching")["sets"][0]), [1, 2, 3])
        self.assertEqual(self.solved(PIPES, "--problem", "global-cut")["objective"], 3.5)

    def test_flags_that_do_not_suit_the_problem(self):
        self.assert_refused(netopt("solve", "-", "--maximize", input=ROADS), "--maximize does not go with")
        self.assert_refused(netopt("solve", "-", "--problem", "max", input=ROADS), "'p sp' file does not go with")
        self.assert_refused(netopt("solve", "-", "--source", 5, input=ROADS), "expected a node from 1 to 4")
        self.assert_refused(netopt("solve", "-", "--method", "dijkstra", input=PIPES), "push-relabel")
        self.assert_refused(netopt("solve", "-", input="p max 2 0\nn 1 s\n"), "needs a source and a sink")

    def test_generated_instances_solve(self):
        for name, kind in ("frames_3_4", "max"), ("levels_5_6b", "max"), ("grid_4_5", "sp"), ("assign_20_5", "asn"):
            summary = self.solve("-", input=netopt("generate", name).stdout)
            self.assertEqual((summary["status"], summary["problem"]), ("optimal", kind))


if __name__ == "__main__":
    unittest.main()
