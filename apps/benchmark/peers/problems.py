"""The problems that netopt-benchmark hands over, as arrays of 64-bit numbers in the machine's own byte order."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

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
        """The file has the number of nodes, their supplies, and for each arc its tail, head, lower bound, room and cost.

        The room is the capacity less the lower bound, or -1 for no limit.
        """
        numbers = np.fromfile(file, np.int64)
        supply, arcs = np.split(numbers[1:], [numbers[0]])
        tail, head, lower, room, cost = np.ascontiguousarray(arcs.reshape(-1, 5).T)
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
