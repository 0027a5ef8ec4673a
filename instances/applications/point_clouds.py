"""Dense cost matrices of doubles, and their CSV files."""

from dataclasses import dataclass
from typing import TextIO

import numpy as np
from geography import Random
from network import Floats


@dataclass(frozen=True)
class CostMatrix:
    """A transport problem, or without amounts an assignment."""

    costs: Floats
    amounts: tuple[Floats, Floats] | None = None

    def write(self, out: TextIO) -> None:
        def write_row(name: str, numbers: Floats, *last: str) -> None:
            out.write(",".join([name, *map(repr, numbers.tolist()), *last]) + "\n")

        names = [f"b{column + 1}" for column in range(self.costs.shape[1])]
        out.write(",".join(["", *names, *(["supply"] if self.amounts else [])]) + "\n")
        for row, costs in enumerate(self.costs):
            write_row(f"a{row + 1}", costs, *([repr(float(self.amounts[0][row]))] if self.amounts else []))
        if self.amounts:
            write_row("demand", self.amounts[1], "")


def squared_distances(rng: Random, scale: float, points_at_scale_one: int = 1000) -> Floats:
    a, b = rng.standard_normal((2, round(points_at_scale_one * scale**0.5), 3))
    return np.array([((point - b) ** 2).sum(axis=1) for point in a])


def cloud_transport(rng: Random, scale: float) -> CostMatrix:
    """Two clouds of points in space, with random weights that add up to 1, by squared distance."""
    costs = squared_distances(rng, scale)
    supply, demand = rng.random((2, len(costs)))
    return CostMatrix(costs, (supply / supply.sum(), demand / demand.sum()))


def cloud_assignment(rng: Random, scale: float) -> CostMatrix:
    """The same two clouds, paired point by point."""
    return CostMatrix(squared_distances(rng, scale))


FAMILIES = (cloud_transport, cloud_assignment)
