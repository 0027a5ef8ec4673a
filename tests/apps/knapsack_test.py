"""Knapsacks through the command."""

import csv
import itertools
import unittest

from harness import BUILD, ROOT, CommandTest, exact_json, netopt, run

ITEMS = [(92, 23), (57, 31), (49, 29), (68, 44), (60, 53), (43, 38), (67, 63), (84, 85)]
CAPACITY = 170
ROWS = "".join(f"{profit} {weight}\n" for profit, weight in ITEMS)
PLAIN = f"{len(ITEMS)} {CAPACITY}\n{ROWS}"


def optimum(copies=1, capacity=CAPACITY):
    def total(counts, field):
        return sum(count * item[field] for count, item in zip(counts, ITEMS, strict=True))

    packings = itertools.product(*(range(min(copies, capacity // weight) + 1) for _, weight in ITEMS))
    return max(total(counts, 0) for counts in packings if total(counts, 1) <= capacity)


def named(capacity):
    rows = "".join(f"{i},{profit},{weight},0\n" for i, (profit, weight) in enumerate(ITEMS, 1))
    return f"knapPI_1_8_100_{capacity}\nn 8\nc {capacity}\nz 1\ntime 0.00\n{rows}-----\n\n"


class Knapsack(CommandTest):
    def test_each_method_and_number_of_copies(self):
        for copies, most in ("1", 1), ("2", 2), ("unlimited", CAPACITY):
            best = optimum(most)
            for method in "auto", "core", "dynamic-programming", "branch-and-bound":
                summary = self.solve("-", "--method", method, "--copies", copies, input=PLAIN)
                self.assertEqual([summary[key] for key in ("objective", "bound", "verified")], [best, best, True])

    def test_a_stop_brackets_the_optimum(self):
        for flags in ("--method", "greedy"), ("--time-limit", 0), ("--iteration-limit", 1):
            summary = self.solve("-", *flags, input=PLAIN)
            self.assertEqual(summary["status"], "limit")
            self.assertTrue(summary["objective"] <= optimum() <= summary["bound"])

    def test_the_variants_of_the_format(self):
        for text in [
            f"\n8\n{CAPACITY}\n\n{ROWS}",
            (PLAIN + "1 1 0 1 0 0 0 0\n").replace("\n", "\r\n"),
            "# cargo, in kg\n" + PLAIN.replace(" ", "\t").rstrip(),
            named(CAPACITY),
        ]:
            self.assertEqual(self.solve("-", input=text)["objective"], optimum())
        collection = self.write("all.csv", named(50) + named(99) + named(120))
        self.assertEqual(self.solve(collection, "--instance", 2)["objective"], optimum(capacity=99))
        self.assert_refused(netopt("solve", collection), "from 1 to 3, with --instance")

    def test_bad_files_and_flags(self):
        for text, message in [
            ("2 9\n1 2\n3 x\n", ":3: the weight must be"),
            ("3 9\n1 2\n3 4\n", ":1: 3 items are announced, but 2 follow"),
            ("2 9\n1 2\n3 4\n1 1\n", ":4: the file goes on"),
            ("1 9\n1 2 3\n", ":2: expected only a profit"),
            ("1 9\n1 2 copies -1\n", ":2: the number of copies"),
            ("1 9\n1 -2 copies unlimited\n", ":2: the weight is negative"),
            (named(9).replace("3,49", "4,49"), ":8: expected item 3"),
        ]:
            self.assert_refused(netopt("solve", "-", input=text), message)
        for flags in ["--sensitivity"], ["--source", 1], ["--copies", "1.5"], ["-o", self.folder / "x.sol"]:
            self.assert_refused(netopt("solve", "-", *flags, input=PLAIN), str(flags[0]))
        self.assert_refused(netopt("solve", "-", "--copies", 2, input="p min 1 0\n"), "--copies is for knapsacks")
        self.assert_refused(netopt("convert", "-", self.folder / "x.min", input=PLAIN), "holds a knapsack")

    def test_other_statuses(self):
        self.assertEqual(self.solve("-", input="1 -1\n1 1\n")["status"], "infeasible")
        self.assertEqual(self.solve("-", input="1 1\n1 0 copies unlimited\n")["status"], "unbounded")

    def test_solutions_are_saved_and_verified(self):
        problem = self.write("van.kp", "3 10.5\n60 6\n45 5 copies 2\n2 0.5 copies unlimited\n")
        saved, table = self.folder / "van.json", self.folder / "van.csv"
        self.assertIn("the bound rests on the search", netopt("solve", problem, "-o", saved).stdout)
        self.assertEqual(exact_json(saved.read_text())["packed"], [0, 2, 1])
        self.assertIn("verified the solution and its cost: feasible, objective 92", netopt("verify", problem, saved).stdout)
        done = netopt("verify", problem, self.write("heavy.json", saved.read_text().replace("[0, 2", "[1, 2")))
        self.assertEqual((done.returncode, done.stdout), (1, "rejected: the weight is 16.5, and the capacity 10.5\n"))
        netopt("solve", problem, "-o", table)
        self.assertEqual([row["packed"] for row in csv.DictReader(table.read_text().splitlines())], ["0", "2", "1"])

    def test_the_example(self):
        self.assertIn((ROOT / "apps/examples/knapsack.cpp").read_text(), (ROOT / "docs/knapsack.md").read_text())
        self.assertEqual(run(BUILD / "apps" / "knapsack").stdout, "0 2 1 for a profit of 92\n")


if __name__ == "__main__":
    unittest.main()
