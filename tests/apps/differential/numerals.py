"""Numbers as modellers write them."""

import math
from fractions import Fraction

INF = math.inf
BIG_M = [1e4, 1e5, 1e6, 1e7, 1e8, 99999999, 999999999, 1e9, 1e9]
UNLIMITED = [99999999, 1e12, 1e18]


def frac(x):
    """A double stands for the decimal that is written."""
    return Fraction(repr(x)) if isinstance(x, float) else Fraction(x)


def text(x):
    return repr(float(x)).removesuffix(".0")


def digits(x, count=3):
    return float(f"{x:.{count}g}")


def magnitude(r, low, high):
    return digits(10 ** r.uniform(low, high))


def distances(r, count):
    """Between random points, with all the digits of a double."""
    points = [(r.randint(0, 100), r.randint(0, 100)) for _ in range(count)]
    scale = r.choice([1, 1, 1e-3, 1e4])
    return [[math.dist(p, q) * scale for q in points] for p in points]
