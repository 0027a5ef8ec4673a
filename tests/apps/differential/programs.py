"""Programs. Each function makes one from the random numbers `r`."""

import copy

from . import exact
from .model import Model
from .numerals import BIG_M, INF, digits, frac, magnitude


def fixed_charge(r):
    """Plants that open with a big M, and may have a least output."""
    m, big, unit = Model(), r.choice(BIG_M), r.choice([1, 1, 0.01, 0.01, 100])
    plants, towns = range(r.randint(2, 6)), range(r.randint(2, 6))
    x = [[m.var(round(r.uniform(1, 20), 2)) for _ in towns] for _ in plants]
    for j in towns:
        m.row({x[i][j]: 1 for i in plants}, r.choice(["=", ">="]), digits(r.randint(1, 90) * unit))
    for i in plants:
        y = m.binary(r.randint(5, 90) * 10)
        for group in [x[i]] if r.random() < 0.6 else [[v] for v in x[i]]:
            m.row(dict.fromkeys(group, 1) | {y: -big}, "<=", 0)
        if r.random() < 0.4:
            m.row(dict.fromkeys(x[i], 1), "<=", digits(r.randint(60, 200) * unit))
        if r.random() < 0.4:
            m.row(dict.fromkeys(x[i], 1) | {y: -big}, ">=", round(r.randint(10, 80) * unit - big, 2))
    return m


def either_or(r):
    """Jobs on one machine, of which one or the other must come first."""
    m, big, places = Model(), r.choice(BIG_M), r.choice([0, 0, 1, 2])
    longest, whole = r.choice([20, 3]), places == 0 and r.random() < 0.4
    length = [round(r.uniform(0.1 if places else 1, longest), places) for _ in range(r.randint(2, 5))]
    start = [m.var(0, r.choice([0, r.randint(0, longest)]), r.choice([INF, INF, 100]), whole) for _ in length]
    end, tardy, paired = m.var(1), r.random() < 0.6, r.random() < 0.4
    for i, s in enumerate(start):
        m.row({end: 1, s: -1}, ">=", length[i])
        if tardy:
            m.row({m.var(r.randint(1, 9)): 1, s: -1}, ">=", round(length[i] - r.randint(1, 2 * longest), 2))
        for j in range(i):
            y = m.binary()
            m.row({start[j]: 1, s: -1, y: -big}, ">=", round(length[i] - big, 2))
            if paired:  # A binary for each order.
                m.row({y: 1, (y := m.binary()): 1}, "=", 1)
            m.row({s: 1, start[j]: -1, y: -big if paired else big}, ">=", round(length[j] - big * paired, 2))
    return m


def lot_sizing(r):
    m, big, whole, stock = Model(), r.choice(BIG_M), r.random() < 0.3, None
    unit, lot = r.choice([1, 1, 100, 10000] + [0.1, 0.01] * (not whole)), r.choice([0, 0, 40])
    for _ in range(r.randint(3, 8)):
        make, setup = m.var(r.randint(1, 9), integer=whole), m.binary(r.randint(5, 60) * 10)
        before, stock = stock, m.var(round(r.uniform(0.1, 3), 1), upper=r.choice([INF, INF, 80 * unit]))
        demand = digits(r.choice([0, 1, r.randint(5, 90), r.randint(5, 90)]) * unit)
        m.row({make: 1, stock: -1} | ({} if before is None else {before: 1}), "=", demand)
        m.row({make: 1, setup: -big}, "<=", 0)
        if lot:
            m.row({make: 1, setup: -lot * unit}, ">=", 0)
    return m


def indicators(r):
    """max, abs and if-then, written with M."""
    m, big = Model(), r.choice(BIG_M)
    x = [m.var(r.randint(-9, 9), *r.choice([(0, 100), (-50, 50), (0, 1000)]), r.random() < 0.3) for _ in range(r.randint(2, 4))]
    for _ in range(r.randint(1, 3)):
        z = m.var(r.randint(-5, 5), r.choice([0, -INF]))
        picks = [m.binary(r.choice([0, r.randint(1, 50)])) for _ in range(r.randint(2, 3))]
        m.row(dict.fromkeys(picks, 1), "=", 1)
        for y in picks:
            terms, b = {j: round(r.uniform(-4, 4), r.choice([0, 1])) for j in r.sample(x, 2)} | {z: 1}, r.randint(-30, 60)
            m.row(terms | {y: big}, "<=", b + big)
            slack = r.choice([0, big])
            m.row(terms | {y: -slack}, ">=", b - slack)
    m.row({j: r.randint(1, 6) for j in x}, "<=", r.randint(40, 300))
    return m


def integer_equalities(r):
    """Equations in whole numbers with wide bounds, on which plain branching takes very long."""
    m, top = Model(), r.choice([12, 100, 1000, 50000])
    bounds = r.choice([(0, INF), (0, INF), (0, 1e6), (0, 1e9), (-1e6, 1e6), (0, 2147483647)])
    point = [r.randint(0, r.choice([10, 1000, 100000])) for _ in range(r.randint(2, 5))]
    x = [m.var(r.randint(1, 30), *bounds, True) for _ in point]
    for _ in range(r.randint(1, min(2, len(x) - 1))):
        terms = {j: r.randint(1, top) * r.choice([1, 1, -1]) for j in x}
        cents = r.choice([1, 1, 100])
        m.row({j: a / cents for j, a in terms.items()}, "=", sum(a * point[j] for j, a in terms.items()) / cents)
    m.known_point = point
    return m


def no_optimum(r):
    """Integer programs that are often infeasible or unbounded."""
    m = Model()
    bounds = [(0, INF), (0, INF), (-INF, INF), (0, 10)]
    x = [m.var(r.randint(-5, 5), *r.choice(bounds), j < 2 or r.random() < 0.7) for j in range(r.randint(2, 4))]
    for _ in range(r.randint(1, 3)):
        m.row({j: r.randint(-4, 4) * r.choice([1, 2, 0.5]) for j in x}, r.choice(["=", "<=", ">=", "<="]), r.randint(-9, 20))
    return m


def mixed_units(r, whole=0.0):
    """A well-posed plan, with each product and each resource in a unit of its own."""
    m, point, units = Model(), [], []
    for _ in range(r.randint(3, 8)):
        integer = r.random() < whole
        unit = r.choice([1, 1, 1000, 10**6]) if integer else 10.0 ** r.randint(-3, 8)
        units.append(unit)
        point.append(r.randint(0, 20) * unit)
        cost = digits(r.uniform(-9, 9) / unit * r.choice([1, 1, 1, 1e4]))
        m.var(cost, 0, r.choice([INF, digits(30 * unit), digits(30 * unit), 1e9, 1]), integer)
        point[-1] = min(point[-1], m.columns[-1].upper)
    for i in range(r.randint(2, 7)):
        unit = 10.0 ** r.randint(-6, 8)
        terms = {j: digits(r.uniform(-3 * (i > 0), 9) * unit / u * r.choice([1, 1, 1, 1e-3]))
                 for j, u in enumerate(units) if i == 0 or r.random() < 0.6}
        sense = r.choice(["<=", "<=", ">=", "="]) if i else "<="
        level = sum(a * point[j] for j, a in terms.items()) + {"<=": 1, ">=": -1, "=": 0}[sense] * r.uniform(0, 20) * unit
        m.row(terms, sense, digits(level, 6))
    return m if all(1e-6 <= abs(a) <= 1e9 for row in m.rows for a in row.terms.values()) else mixed_units(r, whole)


def mixed_integers(r):
    return mixed_units(r, 0.5)


def conversions(r):
    """Sparse rows that turn one unit into another, with a penalty on a shortfall, and lines that may be bought."""
    m, whole = Model(), r.random() < 0.5
    factors = [1, 1, 1000, 0.001, 1e6, 1e-6, 3600, 0.85, 8760, 2.5e-5]
    x = [m.var(r.choice([0, magnitude(r, -6, 3), -magnitude(r, -6, 3)]), 0, r.choice([INF, INF, magnitude(r, 0, 9)]))
         for _ in range(r.randint(3, 7))]
    for k, j in enumerate(x[1:], 1):
        m.row({j: 1} | {i: -r.choice(factors) for i in r.sample(x[:k], r.randint(1, min(k, 2)))}, r.choice(["=", "<=", "<="]), 0)
    m.row({x[0]: r.choice(factors)}, "<=", magnitude(r, 0, 9))
    for j in r.sample(x, 2):
        m.row({j: 1} | r.choice([{}, {m.var(r.choice([1e3, 1e6, 1e9])): 1}]), ">=", magnitude(r, -3, 6))
        if whole:
            m.row({r.choice(x): 1, m.var(magnitude(r, 1, 7), 0, r.choice([1, INF]), True): -magnitude(r, 1, 9)}, "<=", 0)
    return m


def budgets(r):
    """Projects that cost millions, to the unit or the cent, and a budget that some of them just meet or miss."""
    m, top, places = Model(), r.choice([1e4, 1e6, 1e7, 1e8, 1e9]), r.choice([0, 0, 2])
    price = [round(r.choice([r.uniform(0.1, 1) * top, r.randint(1, 9) * top / 10 + r.choice([0, 1, -1, 50])]), places)
             for _ in range(r.randint(3, 8))]
    x = [m.var(-r.randint(1, 99), 0, r.choice([1, 1, 1, 5]), True) for _ in price]
    some = r.sample(x, r.randint(1, len(x) - 1))
    sense = r.choice(["<=", "<=", "="])
    m.row(dict(enumerate(price)), sense, round(sum(price[j] for j in some) - r.choice([0, 0, 1, 10**-places]), places))
    m.row({j: r.randint(1, 9) for j in x}, "<=", r.randint(15, 40))
    return m


def near_parallel(r):
    m = Model()
    point = [r.randint(0, 50) for _ in range(r.randint(2, 6))]
    x = [m.var(r.randint(-9, 9), *r.choice([(0, INF), (0, 100), (0, 1e6), (-INF, INF)])) for _ in point]
    for _ in range(r.randint(1, 3)):
        base = {j: r.randint(-9, 9) / r.choice([1, 3, 7]) for j in x}
        for _ in range(r.randint(2, 3)):  # The same row, scaled and rounded by different people.
            scale, places = r.choice([1, 1, 2.54, 1 / 3, 100]), r.choice([4, 6, 6, 8])
            terms = {j: digits(a * scale, places) for j, a in base.items()}
            level = float(sum(frac(a) * point[j] for j, a in terms.items()))
            m.row(terms, r.choice(["<=", ">=", "="]), digits(level + r.choice([0, 0, 0, 1e-3, -1e-5]), 14))
    return m


def nearly_infeasible(r):
    """The objective is held to its optimum, give or take a little, as in the second stage of goal programming."""
    m = mixed_units(r) if r.random() < 0.5 else small_lp(r)
    if (value := exact.solve(m).objective) is not None:
        goal = float(value) + abs(float(value)) * r.choice([1e-4, 1e-6, 1e-9, -1e-6, -1e-4])
        m.row({j: column.cost for j, column in enumerate(m.columns)}, "<=", digits(goal, 12))
        for column in m.columns:
            column.cost = digits(column.cost * r.uniform(-1, 1))
    return m


def small_lp(r):
    m = Model()
    point = [r.randint(0, 6) for _ in range(r.randint(2, 7))]
    x = [m.var(r.randint(-9, 9), *r.choice([(0, INF), (0, 10), (0, 10), (-INF, INF), (-5, 8)])) for _ in point]
    for _ in range(r.randint(2, 7)):
        terms, sense = {j: r.choice([0, 1, 1, -1, 2, 0.5, r.randint(-9, 9)]) for j in x}, r.choice(["<=", "<=", ">=", "="])
        m.row(terms, sense, sum(a * point[j] for j, a in terms.items()) + {"<=": 1, ">=": -1, "=": 0}[sense] * r.choice([0, 3, 10]))
    return m


def singular_qp(r):
    m = small_lp(r)
    del m.rows[r.randint(1, 4) :]
    for _ in range(r.randint(1, len(m.columns) - 1)):
        m.add_square({j: r.choice([0, 1, -1, r.randint(-5, 5)]) for j in range(len(m.columns))}, r.choice([1, 1, 0.001, 1000]))
    for column in m.columns:
        if r.random() < 0.3:
            column.lower, column.upper = r.choice([(-INF, INF), (0, 1e6), (-1e9, 1e9), (0, 99999999)])
    return m


def regression(r):
    """Least squares with a constant, features in their own units, and a dummy for each group."""
    m = Model()
    features = [r.choice([(0, 1), (1990, 2030), (10, 90), (1000, 90000)]) for _ in range(r.randint(1, 3))]
    x = [m.var(0, r.choice([-INF, -INF, 0])) for _ in range(len(features) + 3)]
    for _ in range(r.randint(3, 9)):
        group, y = r.randint(0, 1), r.randint(10, 900)
        data = dict(enumerate([1, group, 1 - group] + [r.randint(*span) for span in features]))
        m.add_square(data)
        for j, a in data.items():
            m.columns[j].cost -= 2 * a * y
    m.row({x[1]: 1, x[2]: r.choice([1, -1])}, r.choice(["=", "<="]), r.choice([0, 1]))
    return m


def portfolio(r):
    m, budget = Model(), r.choice([1, 100, 1e6, 1e9])
    x = [m.var(0, r.choice([0, 0, -INF]), r.choice([INF, 0.5 * budget])) for _ in range(r.randint(3, 7))]
    for _ in range(r.randint(1, len(x))):
        m.add_square({j: round(r.gauss(0, 0.05), 3) for j in x})
    m.row(dict.fromkeys(x, 1), "=", budget)
    m.row({j: round(r.uniform(0, 0.12), 3) for j in x}, r.choice([">=", "="]), digits(0.06 * budget))
    return m


def edited(r, model):
    """The model after a few changes of the kind that come between two solves."""
    m = copy.deepcopy(model)
    for _ in range(r.randint(1, 3)):
        j, row, edit = r.randrange(len(m.columns)), r.choice(m.rows), r.randrange(6)
        column = m.columns[j]
        if edit == 0:
            column.cost = r.randint(-9, 9)
        elif edit == 1:
            row.rhs += r.randint(-9, 9)
        elif edit == 2:
            column.lower, column.upper = r.choice([(0, 0), (1, 1), (0, 1)] + [(0, INF), (-INF, INF), (-INF, 3)] * (not column.integer))
        elif edit == 3 and len(m.rows) > 1:
            m.rows.remove(row)
        elif edit == 4:
            row.terms[m.var(r.randint(-5, 9))] = r.choice([1, -1])
        else:
            row.terms.pop(j, None)
    return m
