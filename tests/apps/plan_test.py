"""Tables through the command: plans, other questions by name, outputs and conversions."""

import csv
import unittest
from decimal import Decimal

from harness import CommandTest, exact_json, netopt

ARCS = """from,to,cost,capacity,two_way,carrier
"Mill, North",Depot,1.5,,,=SUM(A1)
South,Depot,2,,,rail
Depot,Harbour,1,,,van
Beach,Harbour,0.25,,yes,ferry
South,Beach,6,8,,van
"""
NODES = """node,supply,capacity
"Mill, North",25,
South,20,
Depot,,30
Harbour,-20,
Beach,-15,
"""
# The depot is full, with all of the mill's 25. The other 5 take the dear lane, and 10 the ferry.
LEAST_COST = Decimal("37.5") + 10 + 30 + Decimal("2.5") + 30


class Plans(CommandTest):
    def setUp(self):
        super().setUp()
        self.tables = [self.write("arcs.csv", ARCS), "--nodes", self.write("nodes.csv", NODES)]
        self.plan = [*self.tables, "--balance", "leave-surplus"]

    def rows(self, name):
        return list(csv.DictReader((self.folder / name).read_text("utf-8-sig").splitlines()))

    def test_a_surplus_is_explained_and_then_left(self):
        summary = self.solve(*self.tables)
        self.assertEqual((summary["status"], summary["obstacle"]["remedy"]), ("infeasible", "leave-surplus"))
        summary = self.solve(*self.plan)
        self.assertEqual((summary["objective"], summary["left_over"]), (LEAST_COST, 10))

    def test_the_tables_of_a_plan(self):
        outputs = ["-o", "flows.csv", "--output-nodes", "sites.csv", "--output-routes", "routes.csv"]
        self.solve(*self.plan, "--sensitivity", *outputs, cwd=self.folder)
        lanes = self.rows("flows.csv")
        self.assertEqual([lane["flow"] for lane in lanes], ["25", "5", "30", "-10", "5"])
        self.assertEqual(lanes[0]["carrier"], "'=SUM(A1)")
        self.assertEqual(lanes[4]["cost_least"], "3.25")
        sites = {site["node"]: site for site in self.rows("sites.csv")}
        self.assertEqual((sites["Depot"]["capacity_value"], sites["Beach"]["price"]), ("2.75", "6"))
        self.assertEqual(sum(Decimal(route["cost"]) for route in self.rows("routes.csv")), LEAST_COST)

    def test_a_saved_plan_is_verified_and_starts_another(self):
        saved = self.folder / "plan.json"
        self.solve(*self.plan, "-o", saved)
        plan = exact_json(saved.read_text())
        self.assertEqual((plan["flow"], len(plan["potential"]), plan["format_version"]), ([25, 5, 30, -10, 5], 5, 1))
        self.assertEqual(netopt("verify", self.plan[0], saved, *self.plan[1:]).returncode, 0)
        self.assert_refused(netopt("verify", self.tables[0], saved, *self.tables[1:]), "--balance leave-surplus")

        self.write("arcs.csv", ARCS + "South,Harbour,2.5,,,barge\n")
        self.assertEqual(netopt("verify", self.plan[0], saved, *self.plan[1:]).returncode, 1)
        self.assertEqual(self.solve(*self.plan, "--start", saved)["objective"], Decimal("62.5") + 25 + Decimal("3.75"))

    def test_a_dimacs_file_starts_from_its_solution(self):
        network, saved = self.folder / "network.min", self.folder / "old.json"
        netopt("generate", "netgen_8_08a", "--output", network)
        cold = self.solve(network, "-o", saved)
        warm = self.solve(network, "--start", saved)
        self.assertEqual((warm["objective"], warm["iterations"]), (cold["objective"], 0))

    def test_paths_and_flows_by_name(self):
        ends = ["--source", "Mill, North", "--target", "Beach"]
        self.assertEqual(self.solve(self.tables[0], *ends)["objective"], Decimal("2.75"))
        self.assertIn("Mill, North → Depot → Harbour → Beach", netopt("solve", self.tables[0], *ends).stdout)
        self.assertEqual(self.solve(*self.tables, "--problem", "max")["objective"], 38)
        from_depot = self.solve(*self.tables, "--problem", "max", "--source", "Depot", "--target", "Beach")
        self.assertEqual(from_depot["objective"], 30)
        table = netopt("solve", self.tables[0], "--source", "South,Depot", "--target", "Beach").stdout
        self.assertEqual(table.split(), ["source,Beach", "South,3.25", "Depot,1.25"])
        self.assert_refused(netopt("solve", self.tables[0], "--source", "Sooth"), "South")

    def test_a_matrix_is_an_assignment(self):
        matrix = self.write("matrix.csv", ",early,late\nAda,4,1\nBo,2,7\n")
        self.assertEqual([self.solve(matrix)["objective"], self.solve(matrix, "--maximize")["objective"]], [3, 11])
        self.assertIn("Ada → late", netopt("solve", matrix).stdout)

    def test_commodities_share_the_network(self):
        self.write("arcs.csv", "from,to,cost,capacity,fixed_cost\nA,B,1,10,\nA,B,3,,5\nC,A,1,,\n")
        goods = "Product;Site;Supply;Demand\nwater;A;8;\nwater;B;;8\n=juice;C;4,5;\n=juice;B;;4,5\n"
        words = ["arcs.csv", "--commodities", self.write("goods.csv", goods)]
        summary = self.solve(*words, "-o", "flows.csv", "--report", "plan.html", cwd=self.folder)
        self.assertEqual((summary["objective"], summary["fixed_cost"]), (10 + Decimal("7.5") + 5 + Decimal("4.5"), 5))
        self.assertEqual(sum(Decimal(row["flow"]) for row in self.rows("flows.csv") if row["commodity"] == "'=juice"), 9)
        self.solve(*words, "-o", "plan.json", cwd=self.folder)
        self.assertEqual(exact_json((self.folder / "plan.json").read_text())["commodities"][1]["flow"][2], Decimal("4.5"))

        self.write("arcs.csv", "from,to,cost,capacity\nA,B,1,10\nC,A,1,\n")
        self.assertIn("see the limits of A → B", self.solve(*words, cwd=self.folder)["message"])
        self.write("goods.csv", goods + "water;A;1;\n")
        self.assert_refused(netopt("solve", *words, cwd=self.folder), "goods.csv:6: 'water' at 'A' is already on line 2")

    def test_commodities_pass_over_no_flag_in_silence(self):
        self.write("arcs.csv", "from,to,cost\nA,B,1\n")
        words = ["solve", "arcs.csv", "--commodities", self.write("goods.csv", "commodity,node,supply\nrye,A,1\nrye,B,-1\n")]
        self.assertEqual(netopt(*words, "--balance", "ship-most", "--time-limit", 60, cwd=self.folder).stderr, "")
        for flag, *value in ["--trace"], ["--node-limit", 3], ["--gap-tolerance", 0.1]:
            done = netopt(*words, flag, *value, cwd=self.folder)
            self.assertEqual((done.returncode, done.stderr), (0, f"netopt: {flag} has no effect on several commodities\n"))
        refused = netopt(*words, "--sensitivity", cwd=self.folder)
        self.assert_refused(refused, "does not go with --sensitivity")
        self.assertNotIn("no effect", refused.stderr)

    def test_no_output_replaces_an_input(self):
        self.assert_refused(netopt("solve", *self.plan, "--output-nodes", self.tables[2]), "own file")
        self.assert_refused(netopt("convert", self.tables[0], self.tables[2], *self.tables[1:]), "own file")
        self.assertEqual(self.tables[2].read_text(), NODES)

    def test_conversions_keep_the_optimum(self):
        def convert(*words):
            self.assertEqual(netopt("convert", *words, cwd=self.folder).returncode, 0)

        convert("arcs.csv", "a.dot", "--nodes", "nodes.csv")
        convert("a.dot", "b.csv")
        self.assertEqual([site["node"] for site in self.rows("b_nodes.csv")][:2], ["Mill, North", "South"])
        convert("b.csv", "c.min.gz", "--nodes", "b_nodes.csv")
        convert("c.min.gz", "d.csv", "--output-nodes", "e.csv")
        for problem in ["a.dot"], ["b.csv", "--nodes", "b_nodes.csv"], ["c.min.gz"], ["d.csv", "--nodes", "e.csv"]:
            self.assertEqual(self.solve(*problem, "--balance", "leave-surplus", cwd=self.folder)["objective"], LEAST_COST)

    def test_graphviz_as_people_write_it(self):
        text = """/* roads */ strict graph "My map" { rankdir=LR; edge [weight=2]
            a [supply=3, label=<<b>A</b>>]; "z \\"end\\"" [demand=3]
            a:e -- {b c} // both
            subgraph far { edge [weight=5] c -- "z \\"end\\"" }
            "z \\"end\\"" -- b [capacity=1]; b -- a [weight=1] }"""
        self.assertEqual(self.solve(self.write("map.gv", text))["objective"], 3 + 2 * 7)
        self.assert_refused(netopt("solve", self.write("bad.gv", "digraph {\na -> b [label=5] }")), "bad.gv:2: say what")
        self.assert_refused(netopt("solve", self.write("bad.gv", "digraph {\n\na -- b }")), "bad.gv:3: expected a name")


if __name__ == "__main__":
    unittest.main()
