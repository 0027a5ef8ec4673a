"""Every kind of problem and status has the guarantee that the manual gives it, and no output says more."""

import csv
import re
import shutil
import unittest

from harness import ROOT, CommandTest, exact_json, netopt

FILES = {
    "quadratic.min": "p min 2 2\nn 1 3\nn 2 -3\na 1 2 0 9 1 2\na 1 2 0 9 2 1\n",
    "no-path.gr": "p sp 2 1\nn 1 s\nn 2 t\na 2 1 4\n",
    "negative-cycle.gr": "p sp 2 2\na 1 2 -4\na 2 1 3\n",
    "no-assignment.asn": "p asn 4 2\nn 1\nn 2\na 1 3 1\na 2 3 1\n",
    "curved.csv": "from,to,cost,quadratic\nMill,Town,2,1\nMill,Town,3,2\n",
    "lots.csv": "from,to,cost,min_lot\nMill,Town,2,6\n",
    "gainful.csv": "from,to,cost,fixed_cost\nMill,Town,-2,1\nTown,Mill,1,0\n",
    "goods.csv": "commodity,node,supply\nrye,Mill,2\nrye,Town,-2\noats,Mill,3\noats,Town,-3\n",
    "narrow.csv": "from,to,cost,capacity\nMill,Town,2,4\n",
    "infeasible.lp": "min\n x\nst\n x + y >= 2\n x + y <= 1\nend\n",
    "unbounded.lp": "max\n x\nst\n x - y <= 1\nend\n",
    "only-fractions.lp": "min\n x\nst\n 2 x + 2 y = 1\nbinary\n x y\nend\n",
    "not-semidefinite.dat-s": "1\n1\n2\n1\n0 1 1 1 1\n0 1 2 2 1\n1 1 1 1 1\n1 1 2 2 -1\n",
    "one-way.csv": "from,to,cost\nA,B,1\nB,C,1\n",
}
SURPLUS = "--nodes sites.csv --balance leave-surplus"
# The arguments, the status and the guarantee. The files that are not above are in tests/compatibility.
CLAIMS = [
    ("flow.min", "optimal", "exact"),
    ("flow.min --method interior-point", "optimal", "exact"),
    ("flow.min --iteration-limit 0", "limit", "none"),
    ("infeasible.min", "infeasible", "exact"),
    ("unbounded.min", "unbounded", "exact"),
    ("quadratic.min", "optimal", "tolerance"),
    ("flow.min --problem sp", "optimal", "exact"),
    ("no-path.gr", "infeasible", "exact"),
    ("negative-cycle.gr", "unbounded", "exact"),
    ("flow.min --problem spanning-tree", "optimal", "exact"),
    ("flow.min --problem arborescence", "optimal", "exact"),
    ("flow.min --problem matching", "optimal", "exact"),
    ("flow.min --problem global-cut", "optimal", "exact"),
    ("max.max", "optimal", "exact"),
    ("assignment.asn", "optimal", "exact"),
    ("no-assignment.asn", "infeasible", "exact"),
    (f"lanes.csv {SURPLUS}", "optimal", "exact"),
    (f"lanes.csv {SURPLUS} --iteration-limit 0", "limit", "none"),
    ("lanes.csv --nodes sites.csv", "infeasible", "exact"),
    (f"curved.csv {SURPLUS}", "optimal", "tolerance"),
    ("coast.csv --nodes coast-sites.csv --balance ship-most", "optimal", "exact"),
    (f"design.csv {SURPLUS}", "optimal", "solution"),
    (f"design.csv {SURPLUS} --iteration-limit 0", "limit", "none"),
    ("design.csv --nodes sites.csv", "infeasible", "exact"),
    (f"lots.csv {SURPLUS}", "infeasible", "none"),
    (f"gainful.csv {SURPLUS}", "unbounded", "exact"),
    ("lanes.csv --commodities goods.csv", "optimal", "tolerance"),
    ("lanes.csv --commodities goods.csv --balance ship-most", "optimal", "tolerance"),
    ("narrow.csv --commodities goods.csv", "infeasible", "tolerance"),
    ("design.csv --commodities goods.csv", "optimal", "solution"),
    ("lots.csv --commodities goods.csv", "infeasible", "none"),
    ("program.lp", "optimal", "tolerance"),
    ("quadratic.lp", "optimal", "tolerance"),
    ("infeasible.lp", "infeasible", "tolerance"),
    ("unbounded.lp", "unbounded", "tolerance"),
    ("integer.lp", "optimal", "solution"),
    ("only-fractions.lp", "infeasible", "none"),
    ("semidefinite.dat-s", "optimal", "tolerance"),
    ("not-semidefinite.dat-s", "infeasible", "tolerance"),
    ("knapsack.kp", "optimal", "solution"),
    ("tour.tsp", "optimal", "solution"),
    ("one-way.csv --problem tour --stops A,B,C", "infeasible", "exact"),
]
SUMMARY_SAYS = {"exact": "checked exactly", "tolerance": "checked in floating point", "solution": "the solution and its cost are checked"}
VERIFY_SAYS = {"exact": "verified exactly", "tolerance": "verified in floating point", "solution": "verified the solution and its cost"}
REPORT_SAYS = {"exact": "proof checked exactly", "tolerance": "proof checked in floating point", "solution": "by search"}


def guarantees_in(text, phrases):
    return [guarantee for guarantee, phrase in phrases.items() if phrase in text]


class Guarantees(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests" / "compatibility", self.folder, dirs_exist_ok=True)
        for name, text in FILES.items():
            self.write(name, text)

    def check_claim(self, problem, flags, status, guarantee):
        said = [] if guarantee == "none" else [guarantee]
        has_report = problem.endswith(".csv") and "tour" not in flags
        (self.folder / "saved.json").unlink(missing_ok=True)
        summary = netopt("solve", problem, *flags, "-o", "saved.json", *["--report", "page.html"] * has_report, cwd=self.folder)
        saved = exact_json((self.folder / "saved.json").read_text())
        self.assertEqual((saved["status"], saved["guarantee"]), (status, guarantee), summary.stderr)
        self.assertEqual(guarantees_in(summary.stdout, SUMMARY_SAYS), said)
        if has_report:
            verdict = re.search(r'class="verdict \w+">([^<]*)', (self.folder / "page.html").read_text())[1]
            self.assertEqual(guarantees_in(verdict, REPORT_SAYS), said if status != "limit" else [])
        if "--commodities" not in flags:
            posing = re.sub(r"--(method|iteration-limit) \S+", "", " ".join(flags)).split()
            verified = netopt("verify", problem, "saved.json", *posing, cwd=self.folder)
            self.assertEqual(guarantees_in(verified.stdout, VERIFY_SAYS), said, verified.stdout + verified.stderr)

    def test_every_kind_and_status(self):
        for words, status, guarantee in CLAIMS:
            with self.subTest(words):
                problem, *flags = words.split()
                self.check_claim(problem, flags, status, guarantee)

    def test_a_design_that_is_stopped_with_a_plan(self):
        depots = ROOT / "instances" / "depots"
        flags = ["--nodes", str(depots / "sites.csv"), "--iteration-limit"]
        limit = next(n for n in range(100) if self.solve(depots / "lanes.csv", *flags, n)["objective"] is not None)
        self.check_claim(str(depots / "lanes.csv"), [*flags, str(limit)], "limit", "solution")

    def test_a_table_of_distances(self):
        summary = self.solve("flow.min", "--problem", "sp", "--source", "1,2", cwd=self.folder)
        self.assertEqual(summary["guarantee"], "exact")

    def test_a_batch_records_and_counts_them(self):
        expected = {words: guarantee for words, _, guarantee in CLAIMS if " " not in words} | {"missing.min": "none"}
        listed = self.write("all.txt", "\n".join(expected))
        done = netopt("batch", listed.name, "-o", "all.jsonl", "--summary", "all.csv", cwd=self.folder)
        lines = map(exact_json, (self.folder / "all.jsonl").read_text().splitlines())
        rows = csv.DictReader((self.folder / "all.csv").read_text(encoding="utf-8-sig").splitlines())
        for records in lines, rows:
            self.assertEqual({record["job"]: record["guarantee"] for record in records}, expected)
        self.assertIn("\nguarantees: 8 exact, 7 tolerance, 3 solution, 1 none\n", done.stdout)

    def test_a_batch_of_an_earlier_release_gains_no_guarantee(self):
        done = netopt("batch", "flow.min", "program.lp", "netgen_8_06a", "-o", "results.jsonl", cwd=self.folder)
        self.assertIn("\nguarantees: 3 not recorded\n", done.stdout)


if __name__ == "__main__":
    unittest.main()
