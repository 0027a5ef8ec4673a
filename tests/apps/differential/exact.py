"""The true answer to a model, in fractions."""

import heapq
import itertools
import math
from collections import defaultdict
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from .model import Model
from .numerals import INF, frac
from .pivoting import Dictionary, lemke


class Answer(NamedTuple):
    status: str  # "unknown" if a search ran out of nodes.
    objective: Fraction | None = None
    point: list | None = None


class StandardForm:
    """The columns as affine functions of variables z >= 0, and the rows and bounds as functions that must not be negative."""

    def __init__(self, model):
        self.count, self.columns, self.slacks = 0, [], []
        for column in model.columns:
            low, up = column.lower, column.upper
            signs = [] if low == up else [1] if low > -INF else [-1] if up < INF else [1, -1]
            self.columns.append((dict(enumerate(signs, self.count)), frac(low if low > -INF else up if up < INF else 0)))
            if signs and low > -INF and up < INF:
                self.slacks.append(({self.count: Fraction(-1)}, frac(up) - frac(low)))
            self.count += len(signs)
        for row in model.rows:
            for side in {">=": [1], "<=": [-1], "=": [1, -1]}[row.sense]:
                terms, constant = self.combined({j: side * frac(a) for j, a in row.terms.items()}, -side * frac(row.rhs))
                if terms or constant < 0:
                    self.slacks.append((terms, constant))
        self.objective = self.combined({j: frac(column.cost) for j, column in enumerate(model.columns)})

    def combined(self, weights, constant=Fraction(0)):
        terms = {k: sign * a for j, a in weights.items() for k, sign in self.columns[j][0].items()}
        return terms, constant + sum(a * self.columns[j][1] for j, a in weights.items())

    def dictionary(self):
        return Dictionary(self.count, self.objective, self.slacks, self.columns)


def solve_quadratic(model):
    """Lemke's method on the conditions of Karush, Kuhn and Tucker."""
    form = StandardForm(model)
    hessian = [defaultdict(Fraction) for _ in model.columns]
    for (i, j), a in model.squares.items():
        hessian[i][j] += frac(a)
        hessian[j][i] += frac(a)
    reduced_costs = []
    for column, weights, (signs, _) in zip(model.columns, hessian, form.columns, strict=True):
        for k, sign in signs.items():
            terms, constant = form.combined({j: sign * a for j, a in weights.items()}, sign * frac(column.cost))
            multipliers = {i: -row[k] for i, (row, _) in enumerate(form.slacks, form.count) if k in row}
            reduced_costs.append((terms | multipliers, constant))
    z = lemke(reduced_costs + form.slacks)
    if z is None:
        return Answer("unbounded" if form.dictionary().restore_feasibility(keep_optimal=False) else "infeasible")
    x = [origin + sum(sign * z[k] for k, sign in signs.items()) for signs, origin in form.columns]
    return Answer("optimal", model.value(x), x)


def solve(model, nodes=2000):
    """With integers, by best-first branch and bound, for a linear objective."""
    if model.squares:
        return solve_quadratic(model)
    root = StandardForm(model).dictionary()
    status = root.minimize()
    if status == "unbounded" and model.integers():  # Then so is the model, if it has any solution (Meyer, 1974).
        found = solve(Model([replace(column, cost=0) for column in model.columns], model.rows), nodes).status
        return Answer("unbounded" if found == "optimal" else found)
    if status != "optimal":
        return Answer(status)
    narrowest_first = sorted(model.integers(), key=lambda j: model.columns[j].upper)
    newest_first = itertools.count(0, -1)
    queue = [(root.objective(), next(newest_first), root)]
    for _ in range(nodes):
        if not queue:
            return Answer("infeasible")
        bound, _, node = heapq.heappop(queue)
        j = next((j for j in narrowest_first if node.watched(j).denominator > 1), None)
        if j is None:
            return Answer("optimal", bound, [node.watched(j) for j in range(len(model.columns))])
        for sign, limit in (-1, math.floor(node.watched(j))), (1, math.ceil(node.watched(j))):
            if child := node.branch(j, sign, limit):
                heapq.heappush(queue, (child.objective(), next(newest_first), child))
    return Answer("unknown")


def completed(model, x):
    """The optimum with the integers of x."""
    columns = list(model.columns)
    for j in model.integers():
        if not columns[j].lower <= round(x[j]) <= columns[j].upper:
            return Answer("infeasible")
        columns[j] = replace(columns[j], lower=round(x[j]), upper=round(x[j]), integer=False)
    return solve(replace(model, columns=columns))
