"""The problems that netopt-benchmark hands over, as arrays of 64-bit numbers in the machine's own byte order."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_matrix, diags

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

# What is timed. It returns the objective: an int if that is exact.
Solve = Callable[[], int | float]


class DoesNotApply(Exception):
    """The problem is not of a kind that this peer solves."""


@dataclass(frozen=True)
class Transport:
    costs: Floats
    supplies: Floats
    demands: Floats

    @staticmethod
    def read(file: Path) -> "Transport":
        """The file has the numbers of rows and columns as integers, and then supplies, demands and costs as doubles."""
        rows, columns = np.fromfile(file, np.int64, 2)
        supplies, demands, costs = np.split(np.fromfile(file, np.float64, offset=16), [rows, rows + columns])
        return Transport(costs.reshape(rows, columns), supplies, demands)


def read_network(file: Path) -> tuple[Ints, Ints]:
    """The supplies, and six rows with a number for each arc: tail, head, lower bound, room, cost and quadratic cost.

    The file has the number of nodes, their supplies, and those six numbers of one arc after another. The room is the
    capacity less the lower bound, or -1 for no limit. The quadratic cost has the bits of a double.
    """
    numbers = np.fromfile(file, np.int64)
    supply, arcs = np.split(numbers[1:], [numbers[0]])
    return supply, np.ascontiguousarray(arcs.reshape(-1, 6).T)


@dataclass(frozen=True)
class QuadraticProgram:
    """Minimize x'(hessian)x / 2 + cost'x, with (incidence)x = supply and lower <= x <= upper, which may be infinite."""

    hessian: csc_matrix
    cost: Floats
    incidence: csc_matrix
    supply: Floats
    lower: Floats
    upper: Floats

    @staticmethod
    def read(file: Path) -> "QuadraticProgram":
        supply, (tail, head, lower, room, cost, quadratic) = read_network(file)
        arcs = np.arange(len(tail))
        leaving, entering = (csc_matrix((np.ones(len(arcs)), (end, arcs)), shape=(len(supply), len(arcs))) for end in (tail, head))
        return QuadraticProgram(diags(quadratic.view(np.float64), format="csc"), cost.astype(np.float64), leaving - entering,
                                supply.astype(np.float64), lower.astype(np.float64), np.where(room < 0, np.inf, lower + room))


@dataclass(frozen=True)
class Network:
    """All lower bounds are 0, and all capacities finite. In a maximum flow, supplies of 1 and -1 mark the terminals."""

    supply: Ints
    tail: Ints
    head: Ints
    capacity: Ints
    cost: Ints
    cost_of_lower_bounds: int

    @staticmethod
    def read(file: Path) -> "Network":
        supply, (tail, head, lower, room, cost, _) = read_network(file)
        bound = np.flatnonzero(lower)
        np.subtract.at(supply, tail[bound], lower[bound])
        np.add.at(supply, head[bound], lower[bound])
        # An optimum has paths from the supplies, and if any cost is negative, cycles through arcs with a limit.
        room[room < 0] = supply.clip(0).sum() + (room.clip(0).sum() if (cost < 0).any() else 0)
        return Network(supply, tail, head, room, cost, sum(int(lower[arc]) * int(cost[arc]) for arc in bound))

    @property
    def source(self) -> int:
        return int(self.supply.argmax())

    @property
    def sink(self) -> int:
        return int(self.supply.argmin())

    def as_transport(self) -> Transport:
        """The same problem, if it has one arc from each supplier to each customer, and no bound that can bind."""
        rows, columns = np.flatnonzero(np.bincount(self.tail)), np.flatnonzero(np.bincount(self.head))
        if not 0 < len(self.tail) == len(rows) * len(columns) or np.intersect1d(rows, columns).size or self.cost_of_lower_bounds:
            raise DoesNotApply
        row, column = np.searchsorted(rows, self.tail), np.searchsorted(columns, self.head)
        supplies, demands = self.supply[rows], -self.supply[columns]
        has_parallel_arcs = np.bincount(row * len(columns) + column).max() > 1
        if has_parallel_arcs or (self.capacity < np.minimum(supplies[row], demands[column])).any():
            raise DoesNotApply
        costs = np.empty((len(rows), len(columns)))
        costs[row, column] = self.cost
        return Transport(costs, supplies.astype(np.float64), demands.astype(np.float64))
