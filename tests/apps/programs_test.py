"""The example programs."""

import unittest

from harness import BUILD, ROOT, CommandTest, run


class Programs(CommandTest):
    def test_the_manual_shows_programs_that_work(self):
        for page, name, output in [
            ("README.md", "first_flow", "6 by road, for a total of 38\n"),
            ("docs/paths.md", "paths", "0.3 in 2 arcs\n"),
            ("docs/max-flow.md", "max_flow", "4, limited by arc 1\n"),
            ("docs/assignment.md", "assignment", "driver 0 takes tour 1\ndriver 1 takes tour 0\n"),
            ("docs/plans.md", "named_network", "Town is short by 20.\nTown needs 80, but only 60 can reach it.\n"
             "The limit is set by the throughput of Depot (60).\n"),
            ("docs/transport.md", "transport", "15 from plant 0 to shop 1\n15 from plant 0 to shop 2\n"
             "10 from plant 1 to shop 0\n10 from plant 1 to shop 1\n"),
            ("docs/trees.md", "trees", "2.5\n4\n"),
            ("docs/what-if.md", "what_if", "today: 31\nin a rail strike: 40\nwith longer trains: 1 by road\n"),
            ("docs/linear-programs.md", "production", "20 tables and 30 chairs earn 2300\nmore wood is worth 9 a unit\n"),
            ("docs/quadratic-programs.md", "nearest_point", "The nearest point is (2.8, 0.6).\n"),
            ("docs/integer-programs.md", "fixed_charge", "14 desks and 0 shelves earn 550\n"),
            ("docs/steps.md", "watch_pivots", "0, 0\n5, 0\n13/4, 7/2\n"),
            ("docs/ellipsoid.md", "ellipsoid_oracle", "3/5\n4/5\n"),
            ("docs/semidefinite.md", "max_cut_bound", "No cut has more than 4.52254 arcs.\n"),  # (25 + 5 sqrt 5) / 8
            ("docs/nonlinear.md", "portfolio", "0.3333 in bonds, 0.3333 in shares, 0.3333 in land\n"),
            ("docs/convex-flow.md", "congestion", "2000 cars should take the bridge.\n"),
            ("docs/linear-programs.md", "diet", "oats: 3\nbeans: 2\ncheese: 0\n"),
            ("docs/linear-programs.md", "blending", "100 kg cost 440, 400 kg cost 1850\n"),
            ("docs/linear-programs.md", "side_constraint", "6 by rail; carbon is worth 0.5 from 18 to 50\n"),
        ]:
            with self.subTest(page):
                self.assertIn((ROOT / "apps" / "examples" / f"{name}.cpp").read_text(), (ROOT / page).read_text())
                self.assertEqual(run(BUILD / "apps" / name).stdout, output)

    def test_the_other_models(self):
        for name, output in [
            ("either_or", "The jobs start at 5 and 3\n"),
            ("job_distribution", "All is done after 9 hours\n"),
            ("separating_ellipse", "around the middle: optimal\naround the others: infeasible\n"),
            ("data_fitting", "2 x + 1\n2 x + 2.2\n2 x + 4\n"),
            ("bin_packing", "5 vans\n"),
            ("set_selection", "covering 6, partitioning 8, packing 11\n"),
        ]:
            self.assertEqual(run(BUILD / "apps" / name).stdout, output)

    def test_the_graph_layer_example(self):
        words = run(BUILD / "apps" / "graph_layer").stdout.split()
        self.assertEqual(" ".join(words), "first node: 0 outflow: 4 0 -4 residual edges: 4")


if __name__ == "__main__":
    unittest.main()
