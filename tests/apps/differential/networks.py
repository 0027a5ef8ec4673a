"""Flow problems. Each function makes one from the random numbers `r`."""

from dataclasses import dataclass
from fractions import Fraction

from .model import Column, Model
from .numerals import INF, UNLIMITED, distances, frac, magnitude, text


@dataclass
class Arc:
    tail: int
    head: int
    lower: float = 0
    capacity: float = INF
    cost: float = 0
    quadratic: float = 0


@dataclass
class Network:
    supply: list
    arcs: list

    def is_quadratic(self):
        return any(arc.quadratic for arc in self.arcs)

    def dimacs(self):
        lines = [f"p min {len(self.supply)} {len(self.arcs)}"] + [f"n {v + 1} {text(b)}" for v, b in enumerate(self.supply) if b]
        for arc in self.arcs:
            numbers = [arc.lower, arc.capacity, arc.cost] + [arc.quadratic] * bool(arc.quadratic)
            lines.append(f"a {arc.tail + 1} {arc.head + 1} " + " ".join(map(text, numbers)))
        return "\n".join(lines) + "\n"

    def model(self):
        m = Model([Column(arc.cost, arc.lower, arc.capacity) for arc in self.arcs])
        m.squares = {(a, a): frac(arc.quadratic) / 2 for a, arc in enumerate(self.arcs) if arc.quadratic}
        for node, b in enumerate(self.supply):
            m.row({a: (arc.tail == node) - (arc.head == node) for a, arc in enumerate(self.arcs)}, "=", b)
        return m


def ring_with_chords(r, count, most_chords):
    return [(v, (v + 1) % count) for v in range(count)] + [r.sample(range(count), 2) for _ in range(r.randint(1, most_chords))]


def network(r, quadratic=False, wide=False):
    """If `wide`, with thirds, huge capacities and penalties, and numbers of very different sizes."""
    n = r.randint(3, 7)
    unit = r.choice([1, 1, Fraction(1, 3), Fraction(1, 1000), 10**6]) if wide else 1
    spread = r.choice([1, 1, 10**4, 10**7]) if wide and unit < 10 else 1
    supply = [r.choice([0, r.randint(-30, 30)]) * unit * r.choice([1, spread]) for _ in range(n - 1)]
    far, huge, style = distances(r, n), r.choice([INF, *UNLIMITED]) if wide else INF, r.randrange(3) if wide else 0
    arcs = []
    for u, v in ring_with_chords(r, n, n + 2):
        capacity = r.choice([huge, huge, r.randint(5, 60) * unit, frac(magnitude(r, -2, 7)) * unit if wide else 20])
        cost = [r.randint(-1, 12), far[u][v], magnitude(r, -4, 7)][style]
        cost = r.choice([1e6, 99999999, 1e12]) if wide and r.random() < 0.08 else cost
        curve = r.choice([0, 1, magnitude(r, -6, 4), magnitude(r, -2, 1)]) if quadratic else 0
        arcs.append(Arc(u, v, min(capacity, 2 * unit) if r.random() < 0.08 else 0, capacity, cost, curve))
    return Network([*supply, -sum(supply)], arcs)


def linear_flow(r):
    return network(r, wide=True)


def quadratic_flow(r):
    return network(r, quadratic=True, wide=True)


def two_scales(r):
    """A small network, and a great surplus that goes to a dummy customer for nothing."""
    g, surplus = network(r, r.random() < 0.5), r.choice([10**6, 99999999, 10**9, 10**12])
    far, source = distances(r, len(g.supply)), r.randrange(len(g.supply))
    for arc in g.arcs:
        arc.cost = far[arc.tail][arc.head]
    g.supply[source] += surplus
    return Network([*g.supply, -surplus], [*g.arcs, Arc(source, len(g.supply))])


def transport(r):
    """Optimal transport between weights that each sum to 1, perhaps with a quadratic regularizer."""
    sizes, even = (r.randint(2, 6), r.randint(2, 6)), r.random() < 0.6
    weights = [[1 if even else r.randint(1, 10 ** r.randint(1, 6)) for _ in range(size)] for size in sizes]
    supply = [sign * Fraction(w, sum(side)) for sign, side in zip((1, -1), weights, strict=True) for w in side]
    far, curve, power, tight = distances(r, len(supply)), r.choice([0, 0, 1e-3, 1, 100]), r.choice([1, 2]), r.random() < 0.3
    pairs = [(u, v) for u in range(sizes[0]) for v in range(sizes[0], len(supply))]
    return Network(supply, [Arc(u, v, 0, min(supply[u], -supply[v]) if tight else INF, far[u][v] ** power, curve) for u, v in pairs])
