"""Programs whose numbers are at the edge of what doubles hold. Each function makes one from the random numbers `r`."""

from fractions import Fraction
from itertools import pairwise

from . import programs
from .model import Model
from .numerals import INF, digits, frac


def rescaled(r):
    """Each continuous column and each row in a unit of its own."""
    m = r.choice([programs.small_lp, programs.singular_qp, programs.fixed_charge])(r)
    reach = 4 if m.squares or m.integers() else 9
    for j, column in enumerate(m.columns):
        unit = Fraction(10) ** (0 if column.integer else r.randint(-reach, reach))
        column.cost = float(frac(column.cost) * unit)
        column.lower, column.upper = (b if abs(b) == INF else float(frac(b) / unit) for b in (column.lower, column.upper))
        for row in m.rows:
            if j in row.terms:
                row.terms[j] = float(frac(row.terms[j]) * unit)
        for pair in m.squares:
            m.squares[pair] *= unit ** pair.count(j)
    for row in m.rows:
        unit = Fraction(10) ** r.randint(-reach // 2, reach // 2)
        row.terms, row.rhs = {j: float(frac(a) * unit) for j, a in row.terms.items()}, float(frac(row.rhs) * unit)
    return m


def far_bounds(r):
    """The objective is held above a limit, so the bounds need not bind."""
    m, far = programs.small_lp(r), r.choice([1e9, 1e12, 1e15, 1e17, 9e19])
    for column in m.columns:
        column.lower, column.upper = -far if r.random() < 0.3 else max(column.lower, -far), min(column.upper, far)
    m.row({j: column.cost for j, column in enumerate(m.columns)}, ">=", -r.randint(1, 5000) / 10)
    return m


def absurd_big_m(r):
    m, big = Model(), r.choice([1e15, 1e18, 1e19])
    x = [m.var(r.randint(0, 9), r.choice([0, 0, -INF])) for _ in range(4)]
    m.row(dict.fromkeys(x, 1), r.choice(["=", ">="]), r.randint(1, 900) / 100)
    for j in x:
        y = m.binary(r.randint(1, 50))
        m.row({j: 1, y: -big}, "<=", 0)
        m.row({j: 1, y: big}, ">=", 0)
        m.row({j: 1}, ">=", -r.randint(0, 5))
    return m


def penalties(r):
    """Most rows may be missed, at a price that dwarfs the costs."""
    m, price = r.choice([programs.small_lp, programs.budgets])(r), r.choice([1e6, 1e9, 1e12, 1e15])
    for column in m.columns:
        if not column.integer and r.random() < 0.3:
            column.lower, column.upper, column.integer = 0, 10, True
    for row in m.rows:
        if r.random() < 0.7:
            row.terms |= {m.var(price): 1, m.var(price): -1}
    return m


def growth(r):
    """Each column is a multiple of the one before."""
    m, length = Model(), r.randint(5, 25)
    factor = r.choice([2, 10, 0.1, 1000, 0.001] if length < 8 else [2, 3, 0.5, 1.1, 0.3])
    x = [m.var(r.choice([0, 0, 0, 1, -1e-3])) for _ in range(length - 1)] + [m.var(-1)]
    for before, after in pairwise(x):
        m.row({after: 1, before: -factor}, r.choice(["=", "<="]), 0)
    m.row({x[0]: 1}, r.choice(["<=", "<=", ">="]), r.randint(1, 9))
    return m


def hilbert(r):
    m = Model()
    x = [m.var(r.choice([1, r.randint(-3, 3)]), *r.choice([(0, INF), (-10, 10)])) for _ in range(r.randint(4, 10))]
    for i in x:
        terms = {j: digits(1 / (i + j + 1), r.choice([12, 15])) for j in x}
        m.row(terms, r.choice(["=", ">=", ">="]), digits(sum(terms.values()), 15))
    return m


def polynomial_fit(r):
    m = Model()
    x = [m.var(0, -INF) for _ in range(r.randint(3, 5))]
    for at in r.sample(range(1, 25), r.randint(3, 8)):
        powers, y = {j: at**j for j in x}, r.randint(0, 99)
        m.add_square(powers)
        for j, power in powers.items():
            m.columns[j].cost -= 2 * power * y
    m.row({x[0]: 1}, ">=", r.randint(-5, 5))
    return m
