"""The generators against checksums of the classic programs' output, and optima that LEMON found for it."""

import hashlib
import unittest

from harness import ROOT, CommandTest, netopt, rows_of

ROWS = rows_of(ROOT / "tests" / "generate" / "classic_outputs.tsv")


def data_lines(text):
    return "".join(line + "\n" for line in text.splitlines() if line[0] in "na")


class Generators(CommandTest):
    def test_classic_outputs_and_their_optima(self):
        for row in ROWS:
            with self.subTest(row["generator"], parameters=row["parameters"]):
                text = netopt("generate", row["generator"], *row["parameters"].split()).stdout
                self.assertEqual(hashlib.sha256(data_lines(text).encode()).hexdigest(), row["sha256"])
                self.assertRegex(text[:300], rf"\np \w+ {row['nodes']} {row['arcs']}\n")
                self.assertEqual(self.solve("-", input=text)["objective"], int(row["optimum"]))

    def test_klingman_problems_by_name(self):
        for number, row in enumerate(ROWS[-50:], start=101):
            comment = netopt("generate", f"klingman_{number}").stdout.partition("\n")[0]
            self.assertEqual(comment, "c netopt generate netgen " + row["parameters"])

    def test_published_optima_by_name(self):
        published = {"netgen_8_09a": 282304901, "gridgen_8_09a": 195104480, "goto_8_08a": 560870539}
        for name, optimum in published.items():
            self.assertEqual(self.solve("-", input=netopt("generate", name).stdout)["objective"], optimum)

    def test_the_comment_reproduces_the_instance(self):
        text = netopt("generate", "gridgen_k6_d8", "--seed", 9, "--qfactor", 2, "--qrule", "mean-cost").stdout
        self.assertEqual(len(text.splitlines()[-1].split()), 7)
        self.assertEqual(netopt(*text.splitlines()[0].split()[2:]).stdout, text)

    def test_refusals(self):
        self.assert_refused(netopt("generate", "netgen_7_7"), "no instance has this name")
        self.assert_refused(netopt("generate", "netgen"), "parameter 1 (seed) is missing")
        self.assert_refused(netopt("generate", "goto", 100, 600, 9, 9, 1, "--seed", 2), "--seed goes with a name")
        self.assert_refused(netopt("generate", "goto_8_08a", "--qfactor", -1), "must be 0 or more")


if __name__ == "__main__":
    unittest.main()
