"""The command against exact arithmetic, on seeded models of every kind in the package `differential`.

A model depends on its kind, the seed and its number alone. The environment can ask for more than the usual run:

    NETOPT_SEEDS=1,2,3   NETOPT_KINDS=design,budgets   NETOPT_KEEP=FOLDER for the files of each fault
"""

import os
import random
import shutil
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

from differential import awkward_programs, exact, network_trials, networks, plan_trials, plans, program_trials, programs
from differential.command import Netopt
from differential.model import Model
from harness import NETOPT

# Each kind has its trial and its number of models, which gives it a second or so.
KINDS = {
    "fixed_charge": (program_trials.solves(programs.fixed_charge), 90),
    "either_or": (program_trials.solves(programs.either_or), 90),
    "lot_sizing": (program_trials.solves(programs.lot_sizing), 90),
    "indicators": (program_trials.solves(programs.indicators), 90),
    "integer_equalities": (program_trials.solves(programs.integer_equalities), 40),
    "no_optimum": (program_trials.solves(programs.no_optimum), 90),
    "mixed_units": (program_trials.solves(programs.mixed_units), 90),
    "mixed_integers": (program_trials.solves(programs.mixed_integers), 90),
    "near_parallel": (program_trials.solves(programs.near_parallel), 90),
    "conversions": (program_trials.solves(programs.conversions), 90),
    "budgets": (program_trials.solves(programs.budgets), 90),
    "nearly_infeasible": (program_trials.solves(programs.nearly_infeasible), 90),
    "singular_qp": (program_trials.solves(programs.singular_qp), 90),
    "regression": (program_trials.solves(programs.regression), 90),
    "portfolio": (program_trials.solves(programs.portfolio), 90),
    "rescaled": (program_trials.solves(awkward_programs.rescaled), 60),
    "far_bounds": (program_trials.solves(awkward_programs.far_bounds), 60),
    "absurd_big_m": (program_trials.solves(awkward_programs.absurd_big_m), 40),
    "penalties": (program_trials.solves(awkward_programs.penalties), 60),
    "growth": (program_trials.solves(awkward_programs.growth), 40),
    "hilbert": (program_trials.solves(awkward_programs.hilbert), 30),
    "polynomial_fit": (program_trials.solves(awkward_programs.polynomial_fit), 40),
    "program_start": (program_trials.start, 60),
    "program_sensitivity": (program_trials.sensitivity, 90),
    "program_verify": (program_trials.verify, 70),
    "linear_flow": (network_trials.solves(networks.linear_flow), 90),
    "quadratic_flow": (network_trials.solves(networks.quadratic_flow), 90),
    "two_scales": (network_trials.solves(networks.two_scales), 90),
    "transport": (network_trials.solves(networks.transport), 90),
    "graph_problems": (network_trials.graph_problems, 90),
    "flow_start": (network_trials.start, 60),
    "flow_sensitivity": (network_trials.sensitivity, 90),
    "flow_verify": (network_trials.verify, 70),
    "threads": (network_trials.threads, 50),
    "design": (plan_trials.solves(plans.design), 60),
    "commodities": (plan_trials.solves(plans.commodities), 50),
    "extreme_designs": (plan_trials.solves(plans.extreme_designs), 50),
    "endless_supplies": (plan_trials.solves(plans.endless_supplies), 80),
    "plan_verify": (plan_trials.verify, 60),
}


def listed(variable, usual):
    return os.environ[variable].split(",") if variable in os.environ else usual


class Differential(unittest.TestCase):
    def run_trial(self, trial, name):
        with tempfile.TemporaryDirectory() as folder:
            netopt = Netopt(NETOPT, Path(folder))
            fault = trial(netopt, random.Random(name))
            if fault and "NETOPT_KEEP" in os.environ:
                netopt.write("commands.txt", "\n".join([*netopt.log, fault, ""]))
                shutil.copytree(folder, Path(os.environ["NETOPT_KEEP"]) / name, dirs_exist_ok=True)
        return fault

    def test_every_kind(self):
        for kind in listed("NETOPT_KINDS", KINDS):
            trial, count = KINDS[kind]
            names = [f"{kind}-{seed}-{number}" for seed in listed("NETOPT_SEEDS", ["1"]) for number in range(count)]
            with self.subTest(kind):
                faults = [f"{name}: {fault.strip()}" for name in names if (fault := self.run_trial(trial, name))]
                if faults:
                    self.fail("\n".join([f"{len(faults)} of {len(names)} models", *faults]))

    def test_the_two_exact_methods_agree(self):
        statuses = set()
        for seed in range(60):
            model = programs.edited(random.Random(seed), programs.small_lp(random.Random(seed)))
            found = exact.solve(model)
            self.assertEqual(found[:2], exact.solve_quadratic(model)[:2])
            statuses.add(found.status)
        self.assertEqual(statuses, {"optimal", "infeasible", "unbounded"})

    def test_the_exact_search_is_not_misled_by_a_big_m(self):
        model = Model()
        x, y = model.var(Fraction(1, 3)), model.binary(5)
        model.row({x: 1}, "=", 1)
        model.row({x: 1, y: -1e30}, "<=", 0)
        self.assertEqual(exact.solve(model), ("optimal", Fraction(16, 3), [1, 1]))


if __name__ == "__main__":
    unittest.main()
