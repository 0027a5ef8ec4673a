"""Networks as other tools write and read them, and what the command says about how it read them."""

import itertools
import json
import random
import re
import shutil
import unittest
from collections import Counter

from harness import CASES, CommandTest, netopt, rows_of, run

TABLES = CASES / "tables"


def dot_statements(draw, arrow, depth, has_keys):
    def attributes(*names):
        return "[" + ", ".join(f"{name}={draw.randint(1, 3 if name == 'key' else 99)}" for name in names if draw.random() < 0.6) + "]"

    def end():
        if depth < 3 and draw.random() < 0.3:
            opening = draw.choice(["", "subgraph", "subgraph s", "subgraph s", 'SubGraph "t"'])
            return f"{opening} {{ {dot_statements(draw, arrow, depth + 1, has_keys)} }}"
        return ", ".join(draw.choice(["a", '"a"', "b:port", "c", "d", "e"]) for _ in range(draw.choice([1, 1, 2])))

    kinds = [lambda: "node " + attributes("supply", "capacity"),
             lambda: "edge " + attributes("cost", "capacity", "key"),
             lambda: f"{end()} {attributes('supply', 'capacity')}",
             lambda: arrow.join(end() for _ in range(draw.randint(2, 3))) + attributes("cost", "capacity", *["key"] * has_keys)]
    return "; ".join(draw.choices(kinds, [1, 1, 1, 3])[0]() for _ in range(draw.randint(0, 3 if depth else 9)))


def small_network(draw, costs):
    """Arcs as (tail, head, lower, capacity, cost), on nodes 1 to 4."""
    arcs = []
    for _ in range(draw.randint(3, 6)):
        lower = draw.choice([0, 0, 0, 0, 0, 1])
        arcs.append((*draw.sample(range(1, 5), 2), lower, lower + draw.randint(1, 2), draw.choice(costs)))
    return arcs


def dimacs(arcs, supplies=()):
    lines = [f"p min 4 {len(arcs)}", *(f"n {node} {supply}" for node, supply in supplies)]
    return "\n".join(lines + ["a " + " ".join(map(str, arc)) for arc in arcs]) + "\n"


class GraphFiles(CommandTest):
    @unittest.skipUnless(shutil.which("gvpr"), "needs Graphviz")
    def test_dot_files_mean_what_they_do_to_graphviz(self):
        query = 'N { print("N,", name, ",", aget($, "supply"), ",", aget($, "capacity")) } ' \
                'E { print("E,", tail.name, ",", head.name, ",", aget($, "cost"), ",", aget($, "capacity")) }'
        for seed in range(120):
            draw = random.Random(seed)
            kind, arrow = draw.choice([("digraph", " -> "), ("graph", " -- ")])
            strict = draw.choice(["", "", "strict "])
            # Graphviz lets a key slip a second edge into a strict graph, from within a subgraph.
            file = self.write("g.dot", f"{strict}{kind} {{ a -{arrow[2]} e; {dot_statements(draw, arrow, 0, not strict)} }}")
            with self.subTest(file.read_text()):
                rows = [line.split(",") for line in run("gvpr", "-q", query, file, check=True).stdout.splitlines()]
                expected = Counter((*row[1:-2], row[-2] or "0", row[-1]) for row in rows)
                self.assertEqual(netopt("convert", file, self.folder / "g.csv").returncode, 0)
                found = Counter()
                for name, columns in ("g.csv", "from to cost capacity"), ("g_nodes.csv", "node supply capacity"):
                    table = self.write("g.tsv", (self.folder / name).read_text().replace(",", "\t"))
                    found.update(tuple(row.get(column, "") for column in columns.split()) for row in rows_of(table))
                self.assertEqual(found, expected)

    def test_the_greatest_flow_at_least_cost_is_that_of_enumeration(self):
        saved = self.folder / "saved.json"
        for seed in range(60):
            draw = random.Random(seed)
            arcs = small_network(draw, range(-2, 6))
            sources, targets = draw.choice([([1], [4]), ([1, 2], [4]), ([1], [3, 4])])
            outcomes = []
            for flow in itertools.product(*(range(arc[2], arc[3] + 1) for arc in arcs)):
                sent = Counter()
                for (tail, head, *_), amount in zip(arcs, flow, strict=True):
                    sent.update({tail: amount, head: -amount})
                if all(net == 0 or node in (sources if net > 0 else targets) for node, net in sent.items()):
                    outcomes.append((-sum(sent[node] for node in sources), sum(arc[4] * x for arc, x in zip(arcs, flow, strict=True))))
            problem = self.write("p.min", dimacs(arcs))
            flags = ["--source", ",".join(map(str, sources)), "--target", ",".join(map(str, targets))]
            with self.subTest(problem.read_text(), flags=flags):
                summary = self.solve(problem, *flags, "--output", saved)
                found = (-summary["flow_value"], summary["objective"]) if summary["status"] == "optimal" else None
                self.assertEqual((found, summary["guarantee"]), (min(outcomes, default=None), "exact"))
                self.assertEqual(netopt("verify", problem, saved, *flags).returncode, 0)

    def test_verify_refuses_a_flow_that_is_not_the_greatest_or_not_the_cheapest(self):
        flags = ["--problem", "min", "--source", "a", "--target", "c"]
        saved = self.folder / "saved.json"

        def lanes(cost, capacity):
            return self.write("lanes.csv", f"from,to,cost,capacity\na,b,1,9\na,b,{cost},9\nb,c,1,{capacity}\n")

        self.assertEqual(self.solve(lanes(2, 5), *flags, "--output", saved)["objective"], 10)
        for cost, capacity, code in (2, 5, 0), (2, 5.5, 1), (0, 5, 1):
            self.assertEqual(netopt("verify", lanes(cost, capacity), saved, *flags).returncode, code)

    @unittest.skipUnless(shutil.which("glpsol"), "needs glpsol")
    def test_glpk_finds_the_optimum_of_a_written_file_with_unlimited_arcs(self):
        written = self.folder / "written.min"
        seen = Counter()
        for seed in range(80):
            draw = random.Random(seed)
            arcs = small_network(draw, range(-3, 6)) + small_network(draw, range(-1, 6))
            arcs = [(*arc[:3], "inf" if i == 0 or draw.random() < 0.5 else 9 * arc[3], arc[4]) for i, arc in enumerate(arcs)]
            problem = self.write("p.min", dimacs(arcs, [(1, 3), (4, -3)]))
            with self.subTest(problem.read_text()):
                summary = self.solve(problem)
                warning = netopt("convert", problem, written).stderr
                seen[summary["status"]] += 1
                if summary["status"] == "unbounded":
                    self.assertIn("LEMON stops reading", warning)
                elif summary["status"] == "optimal":
                    glpk = re.search(r"Objective: +(\S+)", run("glpsol", "--mincost", written, "-o", "/dev/stdout").stdout)
                    self.assertEqual((float(glpk[1]), warning), (summary["objective"], ""))
        self.assertGreater(min(seen["optimal"], seen["unbounded"]), 5)

    def test_a_capacity_that_rests_on_no_supplies_gets_a_warning(self):
        done = netopt("convert", self.write("lanes.csv", "from,to,cost\na,b,1\n"), self.folder / "lanes.min")
        self.assertIn("may bind once there is one", done.stderr)

    def test_a_shortest_path_file_keeps_its_target(self):
        problem = self.write("p.gr", "p sp 4 4\nn 2 s\nn 3 t\na 2 1 1\na 1 3 2\na 2 3 9\na 3 4 5\n")
        for name in "q.gr", "q.lp", "q.min":
            netopt("convert", problem, self.folder / name)
            self.assertEqual(self.solve(self.folder / name)["objective"], 3)

    def test_the_summaries_tell_the_roles_of_the_columns(self):
        lanes = self.write("lanes.csv", "Origin,to,Price per pallet,capacity,mode\na,b,2,5,rail\n")
        sites = self.write("sites.csv", "site,supply\na,1\nb,-1\n")
        done = netopt("solve", lanes, "--nodes", sites)
        self.assertIn("read       lanes: from = 'Origin', to, cost = 'Price per pallet', capacity; not used: 'mode'\n"
                      "           sites: node = 'site', supply\n", done.stdout)
        self.assertEqual(self.solve(lanes, "--source", "a")["tables"],
                         [{"file": str(lanes), "content": "lanes", "unused": ["capacity", "mode"], "notes": [],
                           "columns": {"from": "Origin", "to": "to", "cost": "Price per pallet"}}])
        self.assertEqual(netopt("solve", lanes, "--source", "a", "--target", "a,b").stdout.splitlines()[1:], ["a,0,2"])

    def test_files_that_leave_no_doubt_get_no_warning(self):
        for row in rows_of(TABLES / "expected.tsv"):
            if not row["says"]:
                with self.subTest(row["file"], flags=row["flags"]):
                    done = netopt("solve", row["file"], *row["flags"].split(), "--json", cwd=TABLES)
                    self.assertEqual((json.loads(done.stdout)["status"], done.stderr), (row["status"], ""))


if __name__ == "__main__":
    unittest.main()
