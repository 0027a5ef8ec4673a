"""The simplex method and Lemke's method in whole numbers.

Both work on variables z >= 0. An affine function of them is a pair: a dictionary of coefficients, and a constant.
"""

import copy
import math
from fractions import Fraction


def in_lowest_terms(row):
    divisor = math.gcd(*row)
    return [a // divisor for a in row] if divisor > 1 else row


class Dictionary:
    """A simplex dictionary that minimizes `objective`, keeps the `slacks` at 0 or more, and follows the `watched` functions.

    The row [d, b, a...] stands for (b + a times the nonbasic variables) / d. Bland's rule chooses all pivots.
    """

    def __init__(self, count, objective, slacks, watched):
        def row_of(terms, constant):
            row = [Fraction(1), constant, *(terms.get(k, 0) for k in range(count))]
            scale = math.lcm(*(a.denominator for a in row))
            return [int(a * scale) for a in row]

        self.free = [row_of(*function) for function in (objective, *watched)]
        self.rows = [row_of(*function) for function in slacks]
        self.nonbasic = dict(enumerate(range(count), 2))  # By position in a row.
        self.basic = list(range(count, count + len(slacks)))

    def objective(self):
        return Fraction(self.free[0][1], self.free[0][0])

    def watched(self, index):
        return Fraction(self.free[1 + index][1], self.free[1 + index][0])

    def minimize(self):
        if not self.restore_feasibility(keep_optimal=False):
            return "infeasible"
        while gaining := [c for c in self.nonbasic if self.free[0][c] < 0]:
            c = min(gaining, key=self.nonbasic.get)
            ratios = [(Fraction(row[1], -row[c]), self.basic[i], i) for i, row in enumerate(self.rows) if row[c] < 0]
            if not ratios:
                return "unbounded"
            self.pivot(min(ratios)[2], c)
        return "optimal"

    def branch(self, index, sign, limit):
        """The optimum with sign * (a watched function - limit) >= 0 besides, or None if that is infeasible."""
        child = copy.copy(self)
        d, b, *terms = self.free[1 + index]
        child.rows = [*self.rows, [d, sign * (b - limit * d), *(sign * a for a in terms)]]
        child.basic = [*self.basic, len(self.basic) + len(self.nonbasic)]
        child.nonbasic = dict(self.nonbasic)
        return child if child.restore_feasibility(keep_optimal=True) else None

    def restore_feasibility(self, keep_optimal):
        """The dual simplex method."""
        while broken := [i for i, row in enumerate(self.rows) if row[1] < 0]:
            i = min(broken, key=self.basic.__getitem__)
            row, costs = self.rows[i], self.free[0]
            ratios = [(Fraction(costs[c], row[c]) if keep_optimal else 0, k, c) for c, k in self.nonbasic.items() if row[c] > 0]
            if not ratios:
                return False
            self.pivot(i, min(ratios)[2])
        return True

    def pivot(self, i, c):
        old = self.rows[i]
        sign = 1 if old[c] > 0 else -1
        solved = [-sign * a for a in old]
        solved[0], solved[c] = sign * old[c], sign * old[0]

        def substituted(row):
            if not (factor := row[c]):
                return row
            new = [a * solved[0] + factor * b for a, b in zip(row, solved, strict=True)]
            new[0], new[c] = row[0] * solved[0], factor * solved[c]
            return in_lowest_terms(new)

        self.rows = [solved if row is old else substituted(row) for row in self.rows]
        self.free = [substituted(row) for row in self.free]
        self.basic[i], self.nonbasic[c] = self.nonbasic[c], self.basic[i]


def lemke(functions):
    """z >= 0 at which each function is at least 0, and is 0 unless its own variable is. None if there is no such z."""
    n = len(functions)
    if all(constant >= 0 for _, constant in functions):
        return [Fraction(0)] * n
    artificial = 2 * n + 1
    table = []
    for i, (terms, constant) in enumerate(functions):
        scale = math.lcm(constant.denominator, *(a.denominator for a in terms.values()))
        row = [0] * (2 * n + 2)  # The right-hand side, the functions, z and the artificial column.
        row[0], row[1 + i], row[artificial] = int(constant * scale), 1, -1
        for j, a in terms.items():
            row[1 + n + j] = -int(a * scale)
        table.append(row)
    basis, entering = list(range(1, n + 1)), artificial
    at = min(range(n), key=lambda i: table[i][: n + 1])
    table[at] = [-a for a in table[at]]
    while True:
        pivot_row, pivot = table[at], table[at][entering]
        for i, row in enumerate(table):
            if i != at and (factor := row[entering]):
                table[i] = in_lowest_terms([a * pivot - b * factor for a, b in zip(row, pivot_row, strict=True)])
        leaving, basis[at] = basis[at], entering
        if leaving == artificial:
            found = {b: Fraction(row[0], row[b]) for b, row in zip(basis, table, strict=True)}
            return [found.get(1 + n + j, Fraction(0)) for j in range(n)]
        entering = leaving + n if leaving <= n else leaving - n
        ties, k = [i for i in range(n) if table[i][entering] > 0], 0
        if not ties:
            return None
        while len(ties) > 1:  # The lexicographic rule.
            ratios = {i: Fraction(table[i][k], table[i][entering]) for i in ties}
            least = min(ratios.values())
            ties, k = [i for i in ties if ratios[i] == least], k + 1
        at = ties[0]
