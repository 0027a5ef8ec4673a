"""Tours through the command."""

import csv
import itertools
import math
import shutil
import unittest
from decimal import Decimal

from harness import CommandTest, exact_json, netopt, run

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
POINTS = [(0, 0, 3), (40.5, 3, 9), (12, 31.2, 50), (44, 28, 1), (20, -17.7, 22), (-9, 15, 8)]
METRICS = {
    "EUC": lambda gaps: int(math.hypot(*gaps) + 0.5),
    "MAN": lambda gaps: int(sum(gaps) + 0.5),
    "MAX": lambda gaps: int(max(gaps) + 0.5),
    "CEIL": lambda gaps: math.ceil(math.hypot(*gaps)),
    "ATT": lambda gaps: math.ceil(math.hypot(*gaps) / math.sqrt(10)),
}
ROADS = 'from,to,length\nDepot,X,1.5\nX,A,1\nA,X,1\nX,"B, north",2\n"B, north",Depot,0.25\nX,End,1\n'


def tsplib(weight_type, more=""):
    size = 3 if weight_type.endswith("3D") else 2
    rows = "".join(f"{i} {' '.join(map(str, point[:size]))}\n" for i, point in enumerate(POINTS, 1))
    return f"NAME : six\nTYPE : TSP\nDIMENSION : 6\nEDGE_WEIGHT_TYPE : {weight_type}\nNODE_COORD_SECTION\n{rows}{more}"


def shortest(metric, size=2, allowed=lambda tour: True):
    def length(tour):
        legs = zip(tour, tour[1:] + tour[:1], strict=True)
        return sum(metric([abs(POINTS[a][k] - POINTS[b][k]) for k in range(size)]) for a, b in legs)

    return min(length(tour) for tour in itertools.permutations(range(len(POINTS))) if allowed(tour))


class Tours(CommandTest):
    def test_the_weight_types(self):
        for name in "EUC_2D", "EUC_3D", "MAN_2D", "MAN_3D", "MAX_2D", "MAX_3D", "CEIL_2D", "ATT":
            best = shortest(METRICS[name.split("_")[0]], 3 if name.endswith("3D") else 2)
            summary = self.solve("-", input=tsplib(name))
            self.assertEqual([summary[key] for key in ("objective", "bound", "problem")], [best, best, "tour"])

    def test_fixed_edges(self):
        summary = self.solve("-", input=tsplib("EUC_2D", "FIXED_EDGES_SECTION\n1 4\n-1\n"))
        self.assertEqual(summary["objective"], shortest(METRICS["EUC"], allowed=lambda tour: tour[:2] == (0, 3)))

    def test_tours_are_saved_and_verified(self):
        problem = self.write("six.tsp", tsplib("EUC_2D"))
        for name in "six.tour", "six.json":
            self.assertIn("the bound rests on the search", netopt("solve", problem, "-o", self.folder / name).stdout)
            done = netopt("verify", problem, self.folder / name)
            self.assertIn(f"verified the solution and its cost: feasible, objective {shortest(METRICS['EUC'])}", done.stdout)
        twice = self.write("twice.tour", "TYPE: TOUR\nTOUR_SECTION\n1 2 3 4 5 5 -1\n")
        self.assertEqual(netopt("verify", problem, twice).returncode, 1)
        self.assert_refused(netopt("solve", twice), "this is a tour")

    def test_tables_of_cities(self):
        plane = "x;y\n" + "".join(f"{x};{y}\n".replace(".", ",") for x, y, _ in POINTS)
        summary = self.solve("-", "--problem", "tour", input=plane)
        self.assertAlmostEqual(float(summary["objective"]), shortest(lambda gaps: math.hypot(*gaps)), delta=3e-5)
        octant = "City,Lat,Lon\nPole,90,0\nNull,0,0\nEast,0,90\n"
        summary = self.solve("-", "--problem", "tour", input=octant)
        self.assertAlmostEqual(float(summary["objective"]), 1.5 * math.pi * 6371.0088, delta=0.002)
        self.assert_refused(netopt("solve", "-", "--problem", "tour", input=octant + "Far,91,0\n"), ":5: '91' in")

    def test_stops_on_roads(self):
        roads = self.write("roads.csv", ROADS)
        flags = ["--problem", "tour", "--stops", "Depot,A", "--stops", "B, north"]
        saved, table = self.folder / "tour.json", self.folder / "tour.csv"
        self.assertEqual(self.solve(roads, *flags, "-o", saved)["objective"], Decimal("5.75"))
        self.assertEqual(exact_json(saved.read_text())["route"], ["Depot", "X", "A", "X", "B, north", "Depot"])
        self.assertIn("objective 5.75", netopt("verify", roads, saved, *flags).stdout)
        self.solve(roads, *flags, "-o", table)
        self.assertEqual([row["leg"] for row in csv.DictReader(table.read_text().splitlines())], ["0", "2.5", "3", "0.25"])
        ring = "p sp 3 3\na 1 2 4\na 2 3 5\na 3 1 6\n"
        self.assertEqual(self.solve("-", "--stops", "3,1,3", input=ring)["objective"], 15)

    def test_a_stop_without_a_way_back(self):
        roads = self.write("roads.csv", ROADS)
        summary = self.solve(roads, "--stops", "Depot,End", "-o", self.folder / "none.json")
        self.assertEqual((summary["status"], summary["message"]), ("infeasible", "no road leads from End to Depot"))
        self.assertEqual(netopt("verify", roads, self.folder / "none.json", "--stops", "Depot,End").returncode, 0)
        tour = self.write("x.tour", "TYPE: TOUR\nTOUR_SECTION\n1 2 -1\n")
        self.assertEqual(netopt("verify", roads, tour, "--stops", "Depot,End").returncode, 1)

    def test_an_open_route_needs_no_way_back(self):
        roads, saved, table = self.write("roads.csv", ROADS), self.folder / "route.json", self.folder / "route.csv"
        flags = ["--stops", "End,A", "--source", "Depot"]
        self.assertEqual(self.solve(roads, *flags, "-o", saved)["objective"], Decimal("4.5"))
        self.assertEqual(exact_json(saved.read_text())["route"], ["Depot", "X", "A", "X", "End"])
        self.assertEqual(netopt("verify", roads, saved, *flags).returncode, 0)
        self.assertEqual(netopt("verify", roads, saved, "--stops", "End,A,Depot", "--source", "A").returncode, 1)
        self.solve(roads, *flags, "-o", table)
        self.assertEqual([row["node"] for row in csv.DictReader(table.read_text().splitlines())], ["Depot", "A", "End"])
        summary = self.solve(roads, *flags, "--target", "A")
        self.assertEqual((summary["status"], summary["message"]), ("infeasible", "no road leads from End to A"))

    def test_bad_flags(self):
        self.assert_refused(netopt("solve", "-", "--problem", "tour", input=ROADS), "needs --stops")
        self.assert_refused(netopt("solve", "-", "--stops", "Depto", input=ROADS), "the nearest name is 'Depot'")
        self.assert_refused(netopt("solve", "-", "--stops", "A", "--problem", "max", input=ROADS), "--problem max")
        self.assert_refused(netopt("solve", "-", "--stops", "1", input=tsplib("ATT")), "--stops does not go")

    @unittest.skipUnless(CHROMIUM, "needs Chromium (Debian: chromium)")
    def test_the_report_keeps_names_as_text(self):
        page = self.folder / "tour.html"
        self.solve("-", "--problem", "tour", "--report", page, input="name,x,y\n</script><i>,0,0\nB,3,0\nC,3,4\n")
        shown = run(CHROMIUM, "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
                    "--disable-background-networking", "--disable-component-update", "--no-first-run",
                    "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={self.folder / 'profile'}",
                    "--dump-dom", page.as_uri(), encoding="utf-8", timeout=600).stdout
        self.assertIn("&lt;/script&gt;&lt;i&gt;</td>", shown)
        self.assertIn(">12</td>", shown)


if __name__ == "__main__":
    unittest.main()
