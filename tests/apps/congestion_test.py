"""Tables with congestion curves, through the command. The expected values are closed forms."""

import csv
import json
import unittest

from harness import ROOT, CommandTest, netopt

TRIPS = "node,supply\nSuburb,3000\nCity,-3000\n"
# At 2,000 trips the bridge takes 10 * (1 + 0.15 * 2^4) = 34, and its marginal cost is the 130 of the way round.
BRIDGE = "from,to,cost,practical_capacity\nSuburb,City,10,1000\nSuburb,City,130,\n"
LEAST_COST = 2000 * 34 + 1000 * 130
FREE_FLOW_COST = 3000 * 10
# Braess's network, in which roads take 10 + flow / 100, or 55.
BRAESS = """from,to,cost,practical_capacity,alpha,beta
Start,A,10,1000,{0},1
A,End,55,inf,,
Start,B,55,inf,,
B,End,10,1000,{0},1
A,B,0,inf,,
"""


class Congestion(CommandTest):
    def tables(self, lanes, sites=TRIPS):
        return [self.write("lanes.csv", lanes), "--nodes", self.write("sites.csv", sites)]

    def rows(self, name):
        return list(csv.DictReader((self.folder / name).read_text("utf-8-sig").splitlines()))

    def assert_cost(self, summary, expected):
        self.assertEqual(summary["status"], "optimal")
        self.assertAlmostEqual(float(summary["objective"]) / expected, 1, delta=1e-8)

    def test_every_output_has_the_cost_with_congestion(self):
        tables = self.tables(BRIDGE)
        summary = self.solve(*tables, "-o", "flows.csv", "--output-routes", "routes.csv", cwd=self.folder)
        self.assert_cost(summary, LEAST_COST)
        self.assertEqual(summary["guarantee"], "tolerance")
        self.assertAlmostEqual(float(summary["congestion_cost"]) / (2000 * 24), 1, delta=1e-3)
        bridge, way_round = self.rows("flows.csv")
        for column, expected in [("flow", 2000), ("congested_cost", 34), ("saturation", 2), ("congestion_power", 4)]:
            self.assertAlmostEqual(float(bridge[column]) / expected, 1, delta=1e-3)
        self.assertEqual((way_round["congested_cost"], way_round["saturation"]), ("130", ""))
        for name, column in [("flows.csv", "flow_cost"), ("routes.csv", "cost")]:
            self.assertAlmostEqual(sum(float(row[column]) for row in self.rows(name)), LEAST_COST, delta=0.01)
        self.assertIn("Suburb → City (200% of practical capacity)", netopt("solve", *tables).stdout)

    def test_a_saved_plan_is_verified_against_its_curves(self):
        saved = self.folder / "plan.json"
        lanes, *sites = self.tables(BRIDGE)
        self.solve(lanes, *sites, "-o", saved)
        self.assertAlmostEqual(json.loads(saved.read_text())["lanes"][0]["congested_cost"], 34, delta=0.01)
        self.assertEqual(netopt("verify", lanes, saved, *sites).returncode, 0)
        wider = self.write("wider.csv", BRIDGE.replace("1000", "1001"))
        self.assertEqual(netopt("verify", wider, saved, *sites).returncode, 1)
        self.assert_cost(self.solve(wider, *sites, "--start", saved), 2002 * 34 + 998 * 130)

    def test_the_system_optimum_and_the_user_equilibrium_of_braess(self):
        sites = "node,supply\nStart,4000\nA,0\nB,0\nEnd,-4000\n"
        for factor, flows in [(1, [2250, 1750, 1750, 2250, 500]), (1 / 2, [4000, 0, 0, 4000, 4000])]:
            self.solve(*self.tables(BRAESS.format(factor), sites), "-o", self.folder / "flows.csv")
            for row, flow in zip(self.rows("flows.csv"), flows, strict=True):
                self.assertAlmostEqual(float(row["flow"]), flow, delta=0.5)

    def test_the_headers_that_modellers_use(self):
        # With a factor of 2 and a power of 1, the marginal cost is 130 at 3 times the practical capacity.
        for header, flags in [
            ("cost,practical_capacity,congestion_factor,congestion_power,length", []),
            ("Free-flow time (min),Practical capacity (veh/h),Alpha,Beta,length", []),
            ("free_flow_cost,practicalCapacity,\u03b1,\u03b2,distance", []),
            ("free_flow_time,capacity,b,power,length", ["--column", "practical_capacity=capacity"]),
            ("cost,practical_capacity,a,b,note", ["--column", "congestion_factor=a", "--column", "congestion_power=b"]),
        ]:
            with self.subTest(header):
                tables = self.tables(f"from,to,{header}\nSuburb,City,10,500,2,1,7\nSuburb,City,130,,,,8\n")
                self.assert_cost(self.solve(*tables, *flags), 1500 * 70 + 1500 * 130)
                self.assertEqual(netopt("solve", *tables, *flags).stderr, "")

    def test_such_headers_mean_nothing_without_a_practical_capacity(self):
        tables = self.tables("from,to,length,free_flow_time,alpha,b,power\nSuburb,City,10,99,-1,2,high\n")
        summary = self.solve(*tables)
        self.assertEqual((summary["objective"], summary["guarantee"]), (FREE_FLOW_COST, "exact"))
        self.assertEqual(summary["tables"][0]["unused"], ["free_flow_time", "alpha", "b", "power"])
        self.assertIn("'alpha' plays no part: if it belongs to a congestion curve", netopt("solve", *tables).stderr)
        self.assertEqual(netopt("solve", *tables, "--column", "practical_capacity=").stderr, "")
        self.assert_refused(netopt("solve", *tables, "--column", "congestion_factor=b"), "no column for 'practical_capacity'")
        self.assertEqual(self.solve(*self.tables(BRIDGE), "--column", "practical_capacity=")["objective"], FREE_FLOW_COST)

    def test_what_may_be_a_slip_gets_a_warning(self):
        for lanes, warning in [
            ("cost,practical_capacity,beta\nSuburb,City,10,,2", "lanes.csv:2: '2' in column 'beta' plays no part"),
            ("cost,practcal_capacity\nSuburb,City,10,5", "if it is 'practical_capacity'"),
            ("cost,free_flow_time,practical_capacity\nSuburb,City,10,3,5", "--column cost='free_flow_time'"),
        ]:
            done = netopt("solve", *self.tables(f"from,to,{lanes}\n"))
            self.assertEqual(done.returncode, 0)
            self.assertIn(warning, done.stderr)

    def test_bad_cells_are_named(self):
        for cells, message in [
            ("10,0,,,", "'0' in column 'practical_capacity' must be above 0"),
            ("10,wide,,,", "'wide' in column 'practical_capacity' is not a number"),
            ("10,5,-1,,", "'-1' in column 'alpha' is negative"),
            ("10,5,,1e400,", "'1e400' in column 'beta'"),
            ("-10,5,,,", "'-10' in column 'cost' is negative"),
            ("10,5,,,-2", "'-2' in column 'lower' is negative"),
        ]:
            tables = self.tables(f"from,to,cost,practical_capacity,alpha,beta,lower\nSuburb,City,{cells}\n")
            self.assert_refused(netopt("solve", *tables), "lanes.csv:2: " + message)
        tables = self.tables("from,to,cost,practical_capacity,a,b\nSuburb,City,10,5,0.15,4\n")
        self.assert_refused(netopt("solve", *tables), "'b' may be the factor or the power")

    def test_nothing_is_solved_as_if_the_curves_were_not_there(self):
        lanes, *sites = self.tables(BRIDGE)
        goods = self.write("goods.csv", "commodity,node,supply\ncars,Suburb,1\ncars,City,-1\n")
        depots = self.write("depots.csv", "node,supply,fixed_cost\nSuburb,1,5\nCity,-1,\n")
        for arguments in [
            ["solve", lanes, *sites, "--sensitivity"],
            ["solve", lanes, *sites, "--method", "cost-scaling"],
            ["solve", lanes, *sites, "--method", "network-simplex", "--trace"],
            ["solve", lanes, "--problem", "asn"],
            ["solve", lanes, "--commodities", goods],
            ["solve", lanes, "--nodes", depots],
            *(["convert", lanes, self.folder / name, *sites] for name in ["out.min", "out.lp", "out.mps"]),
        ]:
            self.assert_refused(netopt(*arguments), "the lane from 'Suburb' to 'City': a congestion curve cannot go with")
        path = [lanes, "--source", "Suburb", "--target", "City"]
        self.assertEqual(self.solve(*path)["objective"], 10)
        self.assertIn("free-flow costs", netopt("solve", *path).stderr)

    def test_converted_files_keep_the_curves(self):
        lanes, *sites = self.tables("from,to,cost,practical_capacity,b,power\nSuburb,City,10,500,2,1\nSuburb,City,130,,,\n")
        for name, more in [("out.csv", ["--nodes", self.folder / "out_nodes.csv"]), ("out.dot", [])]:
            self.assertEqual(netopt("convert", lanes, self.folder / name, *sites).returncode, 0)
            self.assert_cost(self.solve(self.folder / name, *more), 1500 * 70 + 1500 * 130)

    def test_a_shortfall_is_explained_and_the_greatest_flow_is_priced(self):
        tables = self.tables("from,to,cost,capacity,practical_capacity,two_way\nCity,Suburb,10,2000,1000,yes\n")
        summary = self.solve(*tables)
        self.assertEqual((summary["guarantee"], summary["obstacle"]["possible"]), ("exact", 2000))
        self.assert_cost(self.solve(*tables, "--balance", "ship-most"), 2000 * 34)
        self.assert_cost(self.solve(tables[0], "--problem", "min", "--source", "Suburb", "--target", "City"), 2000 * 34)

    def test_scenarios_change_curves(self):
        tables = self.tables("from,to,cost,practical_capacity\nSuburb,City,10,1500\n")
        header = "scenario,from,to,practical_capacity,alpha,beta\n"
        changes = "base,,,,,\nwider,Suburb,City,3000,,\nsteeper,Suburb,City,,1,5\nfree,Suburb,City,inf,,\n"
        results = self.folder / "results.jsonl"
        netopt("batch", *tables, "--scenarios", self.write("scenarios.csv", header + changes), "--output", results)
        costs = sorted(round(json.loads(line)["objective"]) for line in results.read_text().splitlines())
        self.assertEqual(costs, [3000 * 10, 3000 * 11.5, 3000 * 34, 3000 * 330])
        tables = self.tables("from,to,cost\nSuburb,City,10\n")
        done = netopt("batch", *tables, "--scenarios", self.folder / "scenarios.csv", "--output", self.folder / "more.jsonl")
        self.assert_refused(done, "scenarios.csv:4: '1' in column 'alpha' needs a practical capacity")

    def test_the_manual_shows_what_the_example_prints(self):
        done = netopt("solve", "roads.csv", "--nodes", "trips.csv", cwd=ROOT / "instances" / "commute")
        loads = [line.partition("  ")[2].strip().partition("  ")[2].strip() for line in done.stdout.splitlines() if "%" in line]
        self.assertGreater(len(loads), 3)
        for load in loads[:3]:
            self.assertIn(load, (ROOT / "docs" / "congestion.md").read_text())


if __name__ == "__main__":
    unittest.main()
