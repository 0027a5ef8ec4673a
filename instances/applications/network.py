"""A network under construction, and its DIMACS file."""

from dataclasses import dataclass
from typing import TextIO

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

# Doubles are given in another unit, so that even the numbers that are whole by nature have all their digits.
KILOMETRES_PER_MILE = 1.609344
LITRES_PER_GALLON = 3.785411784
ARCS_PER_WRITE = 1 << 16


@dataclass(frozen=True)
class Doubles:
    """Which numbers are written in full precision. The others are rounded to integers."""

    costs: bool = False
    amounts: bool = False


def whole(values: Floats) -> Ints:
    return np.rint(values).astype(np.int64)


def write_lines(out: TextIO, line: str, *columns: Ints | Floats) -> None:
    for first in range(0, len(columns[0]), ARCS_PER_WRITE):
        rows = zip(*(column[first : first + ARCS_PER_WRITE].tolist() for column in columns), strict=True)
        out.write("".join([line % row for row in rows]))


class Network:
    """Arcs are added in bulk: the arguments are broadcast against each other, as in NumPy's arithmetic."""

    def __init__(self, nodes: int) -> None:
        self.nodes = nodes
        self._parts: list[Floats] = []

    def arcs(self, tail: ArrayLike, head: ArrayLike, capacity: ArrayLike, cost: ArrayLike = 0) -> None:
        self._parts.append(np.array([column.ravel() for column in np.broadcast_arrays(tail, head, capacity, cost)], dtype=np.float64))

    def both_ways(self, a: ArrayLike, b: ArrayLike, capacity: ArrayLike, cost: ArrayLike = 0) -> None:
        self.arcs(a, b, capacity, cost)
        self.arcs(b, a, capacity, cost)

    def columns(self) -> tuple[Ints, Ints, Floats, Floats]:
        """Tails and heads, which count from 1 here, capacities and costs."""
        tail, head, capacity, cost = np.concatenate(self._parts, axis=1)
        return whole(tail) + 1, whole(head) + 1, capacity, cost


class MinCostFlow(Network):
    def __init__(self, nodes: int) -> None:
        super().__init__(nodes)
        self.supply: Ints = np.zeros(nodes, dtype=np.int64)

    def balance_at_last_node(self) -> int:
        """Gives the last node what the others lack, and returns that amount."""
        self.supply[-1] = -self.supply[:-1].sum()
        return int(self.supply[-1])

    def write(self, out: TextIO, doubles: Doubles) -> None:
        def amounts(values: Floats) -> Ints | Floats:
            return whole(values) / LITRES_PER_GALLON if doubles.amounts else whole(values)

        tail, head, capacity, cost = self.columns()
        terminals = np.flatnonzero(self.supply)
        out.write(f"p min {self.nodes} {len(tail)}\n")
        write_lines(out, "n %d %r\n", terminals + 1, amounts(self.supply[terminals].astype(np.float64)))
        write_lines(out, "a %d %d 0 %r %r\n", tail, head, amounts(capacity), cost / KILOMETRES_PER_MILE if doubles.costs else whole(cost))


class MaxFlow(Network):
    """The source and the sink come after the given number of nodes. Arcs without capacity are left out."""

    def __init__(self, inner_nodes: int) -> None:
        super().__init__(inner_nodes + 2)
        self.source, self.sink = inner_nodes, inner_nodes + 1

    def terminal_arcs(self, nodes: ArrayLike, weight: ArrayLike) -> None:
        """A positive weight is an arc from the source, and a negative one an arc to the sink."""
        self.arcs(self.source, nodes, weight)
        self.arcs(nodes, self.sink, np.negative(weight))

    def write(self, out: TextIO) -> None:
        tail, head, capacity, _ = self.columns()
        kept = whole(capacity) > 0
        out.write(f"p max {self.nodes} {kept.sum()}\nn {self.source + 1} s\nn {self.sink + 1} t\n")
        write_lines(out, "a %d %d %d\n", tail[kept], head[kept], whole(capacity[kept]))
