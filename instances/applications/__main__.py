"""Writes a problem with the shape of a real application to standard output. The data is invented.

A network is a DIMACS file, and a matrix a CSV file. Scale 1 gives about half a million to a million arcs or cells, and
their number grows in proportion. So a matrix has 2,000 points a side at scale 4, and 5,000 at scale 25.
It needs NumPy and SciPy.
"""

import argparse
import sys
from collections.abc import Callable, Sequence

import held_out
import max_flow
import min_cost
import numpy as np
import point_clouds
from geography import Random
from network import Doubles, MaxFlow, MinCostFlow

Family = Callable[[Random, float], MinCostFlow | MaxFlow | point_clouds.CostMatrix]

GROUPS: dict[str, Sequence[Family]] = {
    "minimum-cost flow": min_cost.FAMILIES,
    "minimum-cost flow, held out": held_out.MIN_COST_FAMILIES,
    "maximum flow": max_flow.FAMILIES,
    "maximum flow, held out": held_out.MAX_FLOW_FAMILIES,
    "cost matrices": point_clouds.FAMILIES,
}
DOUBLES = {"costs": Doubles(costs=True), "all": Doubles(costs=True, amounts=True)}
LEAST_SCALE = 0.001


def catalogue() -> str:
    return "\n\n".join(f"{title}:\n" + "\n".join(f"  {family.__name__:18} {family.__doc__}" for family in families)
                       for title, families in GROUPS.items())


def main() -> None:
    families = {family.__name__: family for group in GROUPS.values() for family in group}
    parser = argparse.ArgumentParser(description=__doc__, epilog=catalogue(), formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("family", choices=families, metavar="FAMILY")
    parser.add_argument("--scale", type=float, default=1, help=f"the size, from {LEAST_SCALE} [1]")
    parser.add_argument("--seed", type=int, default=1, help="1 and 2 are for tuning, and 3 is for reporting [1]")
    parser.add_argument("--doubles", choices=DOUBLES, help="write a minimum-cost flow's costs, or its amounts too, in full precision")
    options = parser.parse_args()
    if not LEAST_SCALE <= options.scale < np.inf:
        parser.error(f"--scale must be a number of at least {LEAST_SCALE}")
    if options.seed < 0:
        parser.error("--seed must not be negative")

    problem = families[options.family](np.random.default_rng(options.seed), options.scale)
    if isinstance(problem, MinCostFlow):
        problem.write(sys.stdout, DOUBLES.get(options.doubles, Doubles()))
    elif options.doubles:
        parser.error(f"--doubles is for minimum-cost flows, and {options.family} is not one")
    else:
        problem.write(sys.stdout)


if __name__ == "__main__":
    main()
