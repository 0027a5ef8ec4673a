"""The LP and MPS files that netopt writes mean the same to HiGHS, Cbc and GLPK, and theirs the same to netopt."""

import math
import random
import re
import shutil
import unittest

from harness import CASES, CommandTest, netopt, rows_of, run

WRITTEN = CASES / "written"
NAMES = ["name", "NAME", "RHS", "RHS_", "RANGE", "BOUND", "Bounds", "OBJSENSE", "qsection", "MARKER", "ENDATA", "obj", "inflow",
         "Infinity", "nano", "free", "end", "bin", "gen", "st", "s.t.", "subject", "max", "sos", "semi", "e1", "E", "1st", "1e5", ".5",
         ";a", "a;b", "a:b", "a+b", "a/b", "a\\b", "x[1,2]", "x(1,2)", "-", "*a", "#a", "<=", "~constant", "~none", "é", "名" * 40,
         "n" * 300, "n" * 301]


def awkward_program(seed):
    """An MPS file and its optimum. Each column has its own row, so the best value of each is one of its bounds."""
    draw = random.Random(seed)
    count = 8
    columns, rows = draw.sample(NAMES, count), draw.sample(NAMES, count)
    constant = draw.choice([0, 7.5, -3])
    cards = {"ROWS": [" N total"], "COLUMNS": [], "RHS": [f" given total {-constant}"], "RANGES": [], "BOUNDS": []}
    optimum = constant
    for column, row in zip(columns, rows, strict=True):
        is_integer = draw.random() < 0.4
        side = draw.choice([1, -1])  # The cost presses the column against its lower bounds, or its upper ones.
        cost = side * draw.choice([1, 2.5, 0.1])
        rhs = draw.choice([0.3, -0.7, 0, 12.25, -41])
        kind = draw.choice(["G" if side > 0 else "L"] * 3 + ["N"] + ["E"] * (not is_integer))
        near = None if kind == "E" else draw.choice([0, -2, 3, 1] + [None] * (kind != "N"))
        far = draw.choice([None, None, side * 50, side * 1e20])
        lower, upper = (near, far) if side > 0 else (far, near)

        entries = [f" {column} total {cost} {row} 1"]
        cards["ROWS"].append(f" {kind} {row}")
        cards["COLUMNS"] += [" m 'MARKER' 'INTORG'", *entries, " m 'MARKER' 'INTEND'"] if is_integer else entries
        cards["RHS"].append(f" given {row} {rhs}")
        if kind in "GL" and draw.random() < 0.6:
            cards["RANGES"].append(f" width {row} {draw.choice([60.1, 1e6, 1e15, 9e19, 1e20])}")
        cards["BOUNDS"].append(f" MI box {column}" if lower is None else f" LO box {column} {lower}")
        cards["BOUNDS"].append(f" PL box {column}" if upper is None else f" UP box {column} {upper}")

        best = max(side * limit for limit in (near, None if kind == "N" else rhs) if limit is not None)
        optimum += cost * side * (math.ceil(best) if is_integer else best)
    return "\n".join(["NAME", *(line for section, lines in cards.items() for line in [section, *lines]), "ENDATA\n"]), optimum


class PeerTests:
    """A peer has `solve_command`, the pattern `objective` in its output, and `export_command`."""

    def assert_optimum(self, source, flags, optimum):
        for written in self.folder / "written.lp", self.folder / "written.mps":
            done = netopt("convert", source, written, *flags, cwd=source.parent)
            self.assertEqual(done.returncode, 0, done.stderr)
            output = run(*self.solve_command(written), cwd=self.folder, errors="replace").stdout
            found = re.search(self.objective, output, re.DOTALL)
            self.assertTrue(found, written.read_text() + output)
            self.assertAlmostEqual(float(found[1]), optimum, places=6, msg=written.read_text())

    def test_conversions_keep_their_optimum(self):
        for row in rows_of(WRITTEN / "expected.tsv"):
            with self.subTest(row["file"]):
                self.assert_optimum(WRITTEN / row["file"], (row["flags"] or "").split(), float(row["objective"]))

    def test_awkward_programs_keep_their_optimum(self):
        for seed in range(40):
            with self.subTest(seed=seed):
                text, optimum = awkward_program(seed)
                self.assert_optimum(self.write("awkward.mps", text), [], optimum)

    def test_what_the_peer_writes_is_read(self):
        ours = self.folder / "ours.lp"
        for seed in range(100, 110):
            text, optimum = awkward_program(seed)
            netopt("convert", self.write("awkward.mps", text), ours)
            for theirs in self.folder / f"{seed}.lp", self.folder / f"{seed}.mps":
                with self.subTest(theirs.name):
                    run(*self.export_command(ours, theirs), cwd=self.folder, errors="replace")
                    (exported,) = self.folder.glob(theirs.name + "*")  # Cbc may add ".gz".
                    self.assertAlmostEqual(float(self.solve(exported)["objective"]), optimum, places=6)


@unittest.skipUnless(shutil.which("highs"), "needs highs")
class Highs(PeerTests, CommandTest):
    objective = r"[Ss]tatus[ :]+Optimal.*?(?:Objective value +:|Primal bound) +(\S+)"

    def solve_command(self, file):
        return "highs", file

    def export_command(self, file, copy):
        return "highs", file, "--write_model_file", copy


@unittest.skipUnless(shutil.which("cbc"), "needs cbc")
class Cbc(PeerTests, CommandTest):
    objective = r"Optimal - objective value (\S+)\n +\d"

    def solve_command(self, file):
        return "cbc", file, "printingOptions", "all", "solve", "solution", "$"

    def export_command(self, file, copy):
        return "cbc", file, "presolve", "off", "export", copy


@unittest.skipUnless(shutil.which("glpsol"), "needs glpsol")
class Glpk(PeerTests, CommandTest):
    objective = r"Status: +(?:INTEGER )?OPTIMAL\nObjective: +\S+ = (\S+)"

    def solve_command(self, file):
        return "glpsol", "--lp" if file.suffix == ".lp" else "--freemps", file, "--output", "/dev/stdout"

    def export_command(self, file, copy):
        return "glpsol", "--lp", file, "--check", "--wlp" if copy.suffix == ".lp" else "--wfreemps", copy


if __name__ == "__main__":
    unittest.main()
