"""The page that --report writes, as headless Chromium shows it."""

import csv
import html
import json
import random
import re
import shutil
import unittest
from decimal import Decimal

from harness import ROOT, CommandTest, netopt, run

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
DISTRIBUTION = ROOT / "instances" / "distribution"
AWKWARD_NAMES = ['<b>&"Åre"', "</script><i>", "<!--<script>", "one\u2028two", "&amp; 'x' \\ ${y}"]

# Added to a copy of the page. It acts as a reader would, and leaves what it saw where --dump-dom shows it.
PROBE = """<script>
{
  const all = selector => [...document.querySelectorAll(selector)];
  const one = selector => document.querySelector(selector);
  const texts = selector => all(selector).map(node => node.textContent.replaceAll('\\u202f', ''));
  const rows = id => all(`#${id} tbody tr`).map(row => Object.fromEntries(
    texts(`#${id} th`).map((title, i) => [title, row.cells[i].textContent.replaceAll('\\u202f', '')])));
  const sortBy = (id, title) => all(`#${id} th button`).find(button => button.textContent === title).click();
  const filter = (id, value) =>
    Object.assign(one(`#${id} input[type=search]`), {value}).dispatchEvent(new Event('input'));
  const labels = () => all('.label').map(label =>
      ({text: label.textContent, ...label.getBoundingClientRect().toJSON()}));
  const point = (type, clientX, clientY) => one('.stage').dispatchEvent(new PointerEvent(type, {clientX, clientY}));
  const pixels = (red, green, blue) => {
    const canvas = one('.stage canvas');
    const bytes = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
    return bytes.reduce((sum, byte, i) =>
        sum + (i %% 4 === 0 && byte === red && bytes[i + 1] === green && bytes[i + 2] === blue), 0);
  };
  const seen = (() => { %s })();
  document.body.replaceChildren(Object.assign(document.createElement('output'), {textContent: JSON.stringify(seen)}));
}
</script>"""
MARKED_PIXELS = "pixels(0xc0, 0x1d, 0x4a)"


@unittest.skipUnless(CHROMIUM, "needs Chromium (Debian: chromium)")
class ReportTest(CommandTest):
    def table(self, name, rows):
        with open(self.folder / name, "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        return self.folder / name

    def report(self, *arguments):
        """Writes the page, and returns the summary of the same run."""
        return self.solve(*arguments, "--report", self.folder / "plan.html")

    def report_on(self, lanes, sites, *arguments):
        return self.report(self.table("lanes.csv", lanes), "--nodes", self.table("sites.csv", sites), *arguments)

    def look(self, script):
        """What `script` returns in the page, which must load without a complaint."""
        page = (self.folder / "plan.html").read_text(encoding="utf-8")
        probed = self.folder / "probed.html"
        probed.write_text(page.replace("</body>", PROBE % script + "</body>"), encoding="utf-8")
        done = run(CHROMIUM, "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
                   "--disable-background-networking", "--disable-component-update", "--no-first-run",
                   "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={self.folder / 'profile'}",
                   "--enable-logging=stderr", "--window-size=1280,1000", "--dump-dom", probed.as_uri(),
                   encoding="utf-8", timeout=600)
        self.assertEqual([line for line in done.stderr.splitlines() if ":CONSOLE" in line], [])
        seen = re.search("<output>(.*)</output>", done.stdout, re.DOTALL)
        self.assertTrue(seen, done.stderr)
        return json.loads(html.unescape(seen[1]))

    def assert_apart(self, labels):
        for i, a in enumerate(labels):
            for b in labels[:i]:
                across = min(a["right"], b["right"]) - max(a["left"], b["left"])
                down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
                self.assertLess(min(across, down), 0.1, (a, b))

    def test_names_are_shown_literally(self):
        source, *shops = AWKWARD_NAMES
        lanes = [["from", "to", "cost", "<u>note"]] + [[source, shop, 1, "<img src=x>"] for shop in shops]
        sites = [["node", "supply"], [source, len(shops)]] + [[shop, -1] for shop in shops]
        self.report(self.table("<b>&.csv", lanes), "--nodes", self.table("sites.csv", sites))
        seen = self.look("""return {sites: rows('sites'), lanes: rows('lanes'), routes: rows('routes'),
            title: texts('h1'),
                                    labels: texts('.label'), markup: all('b, i, u, img').length};""")
        self.assertEqual([row["Site"] for row in seen["sites"]], AWKWARD_NAMES)
        self.assertEqual({row["<u>note"] for row in seen["lanes"]}, {"<img src=x>"})
        self.assertCountEqual([(row["From"], row["To"]) for row in seen["routes"]], [(source, shop) for shop in shops])
        self.assertCountEqual(seen["labels"], [name.replace("\u2028", " ") for name in AWKWARD_NAMES])
        self.assertIn("<b>&", seen["title"][0])
        self.assertEqual(seen["markup"], 0)

    def test_an_infeasible_model_is_explained_and_marked(self):
        name = AWKWARD_NAMES[0]
        self.report_on([["from", "to", "cost", "capacity"], ["Mill", name, 1, 3], ["Mill", "Shop", 1, ""]],
                       [["node", "supply"], ["Mill", 9], [name, -5], ["Shop", -4]])
        seen = self.look(f"""return {{verdict: texts('.verdict')[0], notices: texts('.notices')[0],
            lanes: rows('lanes'),
                                      marked: texts('.label.marked'), red: {MARKED_PIXELS},
                                      markup: all('b').length}};""")
        self.assertEqual(seen["verdict"], "Infeasible · proof checked exactly")
        self.assertIn(name, seen["notices"])
        self.assertEqual((seen["marked"], seen["markup"]), ([name], 0))
        self.assertEqual([(row["To"], row["Note"]) for row in seen["lanes"]], [(name, "Sets the limit"), ("Shop", "")])
        self.assertGreater(seen["red"], 100)

    def test_congestion_is_shown_with_its_cost(self):
        self.report_on([["from", "to", "cost", "practical_capacity"], ["Suburb", "Bridge", 10, 1000], ["Bridge", "City", 1, ""]],
                       [["node", "supply"], ["Suburb", 2000], ["Bridge", 0], ["City", -2000]])
        seen = self.look("return {lanes: rows('lanes'), text: texts('body')[0]};")
        self.assertCountEqual([(row["Free-flow cost"], row["Saturation"], row["Congested cost"], row["Cost"]) for row in seen["lanes"]],
                              [("10", "200%", "34", "68000"), ("1", "", "1", "2000")])
        self.assertRegex(seen["text"], r"Cost of congestion\s*48000\s*1 lane above practical capacity")

    def test_an_unbounded_cycle_is_marked(self):
        self.report_on([["from", "to", "cost"], ["A", "B", 1], ["B", "C", 1], ["C", "B", -2]],
                       [["node", "supply"], ["A", 1], ["B", -1], ["C", 0]])
        seen = self.look(f"return {{lanes: rows('lanes'), red: {MARKED_PIXELS}}};")
        self.assertCountEqual([row["From"] + row["To"] for row in seen["lanes"] if row["Note"]], ["BC", "CB"])
        self.assertGreater(seen["red"], 100)

    def test_the_tables_add_up_to_the_plan(self):
        summary = self.report(DISTRIBUTION / "lanes.csv", "--nodes", DISTRIBUTION / "sites.csv",
            "--balance", "leave-surplus")
        seen = self.look(f"""return {{total: texts('.tiles dd')[0], lanes: rows('lanes'), routes: rows('routes'),
                                      bottlenecks: rows('bottlenecks'), sites: rows('sites'), labels: labels(),
                                      red: {MARKED_PIXELS}, fetched: performance.getEntriesByType('resource')}};""")
        self.assertEqual(Decimal(seen["total"]), summary["objective"])
        for table in "lanes", "routes":
            self.assertEqual(sum(Decimal(row["Cost"]) for row in seen[table]), summary["objective"])
        savings = [Decimal(row["One more unit saves"]) for row in seen["bottlenecks"]]
        self.assertEqual(savings, sorted(savings, reverse=True))
        self.assertEqual(len(savings), sum(row["Used"] == "full" for row in seen["lanes"] + seen["sites"]))
        self.assertCountEqual([label["text"] for label in seen["labels"]], [row["Site"] for row in seen["sites"]])
        self.assert_apart(seen["labels"])
        self.assertEqual((seen["red"], seen["fetched"]), (0, []))

    def test_long_numbers_keep_their_digits_and_their_order(self):
        costs = [2**60 + 1, 2**60 + 2, 2**60]
        arcs = "".join(f"a 1 2 0 1 {cost}\n" for cost in costs)
        self.report(self.write("long.min", f"p min 2 3\nn 1 3\nn 2 -3\n{arcs}"))
        seen = self.look("sortBy('lanes', 'Unit cost'); return {total: texts('.tiles dd')[0], lanes: rows('lanes')};")
        self.assertEqual(seen["total"], str(sum(costs)))
        self.assertEqual([int(row["Unit cost"]) for row in seen["lanes"]], sorted(costs, reverse=True))

    def test_degrees_are_drawn_in_proportion_and_a_missing_position_is_made_up(self):
        self.report_on([["from", "to", "cost"], ["A", "B", 1], ["A", "C", 1], ["C", "D", 1]],
                       [["node", "supply", "x", "y"], ["A", 2, 10.5, 59.5], ["B", -1, 12.5, 59.5], ["C", 0, 10.5, 60.5],
                        ["D", -1, "", ""]])
        seen = self.look("""return {x: data.sites.x, y: data.sites.y, labels: texts('.label'),
                                    note: texts('#map > p')[0]};""")
        # At 60 degrees north, two degrees to the east are as far as one to the north.
        self.assertAlmostEqual(seen["x"][1] - seen["x"][0], seen["y"][0] - seen["y"][2], places=4)
        self.assertGreater(seen["x"][1], seen["x"][0])
        self.assertCountEqual(seen["labels"], "ABCD")
        self.assertIn("1 of 4", seen["note"])

    def test_the_map_answers_the_pointer(self):
        self.report_on([["from", "to", "cost"], ["Mill", "Shop", 2.5]], [["node", "supply"], ["Mill", 7], ["Shop", -7]])
        seen = self.look("""
            const map = one('.viewport').getBoundingClientRect(), middle = map.top + map.height / 2, tips = new Set();
            for (let x = map.left; x < map.right; x += 4) {
              point('pointermove', x, middle);
              if (!one('.tooltip').hidden) tips.add(texts('.tooltip strong')[0]);
            }
            const before = labels()[0];
            point('pointerdown', 300, 300), point('pointermove', 340, 290), point('pointerup', 340, 290);
            const dragged = labels()[0];
            one('[title="Zoom in"]').click();
            const gap = ([a, b]) => Math.abs(a.left - b.left), zoomed = gap(labels());
            one('[title="Show everything"]').click();
            return {tips: [...tips], moved: [dragged.left - before.left, dragged.top - before.top].map(Math.round),
                    zoom: zoomed / gap(labels())};""")
        self.assertEqual(list(dict.fromkeys(seen["tips"])), ["Mill", "Mill → Shop", "Shop"])
        self.assertEqual(seen["moved"], [40, -10])
        self.assertAlmostEqual(seen["zoom"], 2, places=2)

    def test_an_interior_point_run_has_a_convergence_plot(self):
        problem = self.folder / "quadratic.min"
        netopt("generate", "netgen_8_08a", "--qfactor", 1, "--output", problem)
        self.report(problem, "--method", "interior-point")
        lines = self.look("return all('#convergence polyline').map(line => [...line.points].map(point => point.y));")
        self.assertEqual(len(lines), 3)
        self.assertGreater(len(lines[0]), 3)
        self.assertGreater(lines[0][-1], lines[0][0] + 100, "the gap falls")

    def test_the_other_kinds_of_problem(self):
        for name, text, headline in [
            ("a.max", "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n", ["Maximum flow", "4"]),
            ("a.gr", "p sp 4 2\na 1 2 5\na 2 3 4\n", ["Total length", "14"]),
            ("a.asn", "p asn 4 3\nn 1\nn 2\na 1 3 5\na 1 4 1\na 2 4 2\n", ["Total cost", "7"]),
        ]:
            with self.subTest(name):
                self.report(self.write(name, text))
                seen = self.look("return {headline: texts('.tiles dt, .tiles dd').slice(0, 2), lanes: rows('lanes')};")
                self.assertEqual((seen["headline"], len(seen["lanes"])), (headline, 2))

    def test_a_large_network_is_paged_sorted_and_filtered(self):
        side, chance = 160, random.Random(1)
        lanes = [[f"r{row}c{column}.", f"r{row + down}c{column + across}.", chance.randint(1, 10**6), 3]
                 for row in range(side) for column in range(side) for down, across in [(0, 1), (1, 0), (0, -1), (-1, 0)]
                 if 0 <= row + down < side and 0 <= column + across < side]
        self.assertGreater(len(lanes), 100_000)
        supply = {0: 2, side - 1: -2}
        sites = [[f"r{row}c{column}.", supply.get(column, 0)] for row in range(side) for column in range(side)]
        self.report_on([["from", "to", "cost", "capacity"], *lanes], [["node", "supply"], *sites])
        seen = self.look("""
            const costs = () => rows('lanes').map(row => Number(row['Unit cost']));
            one('#lanes input[type=checkbox]').click();
            sortBy('lanes', 'Unit cost');
            const count = texts('#lanes .count')[0], first = costs();
            one('#lanes .next').click();
            const second = costs();
            filter('lanes', 'R70C80.');
            const place = site => [data.sites.x[site], data.sites.y[site]];
            return {count, dearest: [...first, ...second], found: costs(), labels: labels(), elements: all('*').length,
                    corners: [0, 159, 160 * 160 - 1, 160 * 159].map(place)};""")
        self.assertEqual(seen["count"], f"1–25 of {len(lanes)}")
        self.assertEqual(seen["dearest"], sorted((lane[2] for lane in lanes), reverse=True)[:50])
        self.assertCountEqual(seen["found"], [lane[2] for lane in lanes if "r70c80." in lane])
        self.assertLess(seen["elements"], 2000)
        self.assertGreater(len(seen["labels"]), 5)
        self.assert_apart(seen["labels"])
        corners = [complex(*corner) for corner in seen["corners"]]
        for i in range(4):
            self.assertGreater(abs(corners[i] - corners[i - 1]), 0.5, "the grid is unfolded")

    def test_a_program_in_two_variables_is_drawn_with_its_path(self):
        small = ROOT / "instances" / "small"
        script = """const count = kind => all(`#picture .${kind}`).length;
            const last = {steps: count('step'), ellipses: count('ellipse'), answers: count('answer')};
            Object.assign(one('#picture input'), {value: 0}).dispatchEvent(new Event('input'));
            return {...last, first: count('step'), caption: one('#picture output').textContent,
                    corners: one('.region').points.length, names: texts('#picture text')};"""
        self.report(small / "workshop.lp", "--method", "primal-simplex", "--basis", "4,5")
        seen = self.look(script)
        self.assertEqual((seen["steps"], seen["first"], seen["corners"], seen["answers"]), (4, 1, 5, 1))
        self.assertIn("B = {4, 5}", seen["caption"])
        self.assertLessEqual({"wood", "labour", "tables", "chairs"}, set(seen["names"]))
        self.report(small / "workshop.lp", "--method", "ellipsoid")
        self.assertGreater(self.look(script)["ellipses"], 10)
        awkward = self.write("awkward.mps", "NAME\nROWS\n N c\n L </script><b>\nCOLUMNS\n <i> c -1 </script><b> 1\n"
                             " &amp; c -1 </script><b> 2\nRHS\n r </script><b> 4\nQUADOBJ\n <i> <i> 1\nENDATA\n")
        self.report(awkward, "--method", "projected-gradient")
        self.assertLessEqual({"</script><b>", "<i>", "&amp;"}, set(self.look(script)["names"]))


if __name__ == "__main__":
    unittest.main()
