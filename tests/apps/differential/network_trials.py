"""Trials of networks. Each takes the command and random numbers, and returns what is wrong, or None."""

import math
from dataclasses import replace
from fractions import Fraction

from . import exact
from .judges import close, judge_network, unanswered
from .networks import Arc, Network, network
from .numerals import INF, UNLIMITED, distances, frac, magnitude, text

# Small enough to pass no breakpoint of the data, so that a difference quotient is the derivative.
STEP = Fraction(1, 10**15)


def judge_flow(netopt, g, *flags):
    got = netopt.solve(netopt.write("m.min", g.dimacs()), *flags)
    return judge_network(got, exact.solve(g.model()), 1e-7 if g.is_quadratic() else 1e-9)


def solves(make):
    return lambda netopt, r: judge_flow(netopt, make(r))


def start(netopt, r):
    g = network(r, r.random() < 0.4, r.random() < 0.6)
    if (got := netopt.solve(netopt.write("old.min", g.dimacs()), output="old.json"))["status"] != "optimal":
        return unanswered(got)
    for arc in r.sample(g.arcs, 2):
        arc.capacity = r.choice([arc.capacity, arc.lower, INF, arc.lower + 7])
        arc.cost = r.choice([arc.cost, r.randint(-3, 20), 0.125, 1e7])
    moved = r.choice([0, 1, Fraction(1, 10), 15])
    g.supply[0] += moved
    g.supply[1] -= moved
    return judge_flow(netopt, g, "--start", "old.json")


def judge_arc_figures(g, a, figures, optimum):
    def optimum_with(**change):
        return exact.solve(Network(g.supply, [*g.arcs[:a], replace(g.arcs[a], **change), *g.arcs[a + 1 :]]).model()).objective

    arc = g.arcs[a]
    worth = 0 if arc.capacity == INF else (optimum - optimum_with(capacity=arc.capacity + STEP)) / STEP
    if abs(worth - (figures.get("capacity_value") or 0)) > 1e-4 * (1 + worth):
        return f"arc {a + 1}: {figures}, but capacity is worth {float(worth)}"
    for end, outward in () if g.is_quadratic() else (("cost_least", -1), ("cost_most", 1)):
        limit = outward * 1000 if figures[end] is None else figures[end]
        holds = [optimum_with(cost=cost) == optimum + (cost - arc.cost) * figures["flow"] for cost in (limit, limit + outward * STEP)]
        if holds != [True, figures[end] is None]:
            return f"arc {a + 1}: {figures}, and {end} holds at it and past it: {holds}"
    return None


def judge_price(g, node, price, optimum):
    """One more unit of demand, which any source may supply."""
    more = Network([*g.supply, STEP], g.arcs + [Arc(len(g.supply), v) for v, b in enumerate(g.supply) if b > 0])
    more.supply[node] -= STEP
    value = exact.solve(more.model()).objective
    true_price = None if value is None else (value - optimum) / STEP
    is_right = price is true_price if None in (price, true_price) else close(price, true_price, 1e-4)
    return None if is_right or not any(g.supply) else f"node {node + 1}: price {price}, but exactly {true_price and float(true_price)}"


def sensitivity(netopt, r):
    g = network(r, r.random() < 0.3)
    got = netopt.solve(netopt.write("m.min", g.dimacs()), "--sensitivity")
    if got["status"] != "optimal":
        return unanswered(got)
    optimum, a, node = exact.solve(g.model()).objective, r.randrange(len(g.arcs)), r.randrange(len(g.supply))
    return judge_arc_figures(g, a, got["lanes"][a], optimum) or judge_price(g, node, got["sites"][node].get("price"), optimum)


def verify(netopt, r):
    """Changes one flow, states the true cost of the result, and asks for a verdict."""
    g = network(r, r.random() < 0.6, True)
    got = netopt.solve(netopt.write("m.min", g.dimacs()))
    if got["status"] != "optimal":
        return unanswered(got)
    optimum, a = got["objective"], r.randrange(len(g.arcs))
    got["flow"][a] += r.choice([1, -1]) * r.choice([1e-3, 0.1]) * float(max(map(abs, g.supply)) or 1)
    got["objective"] = float(g.model().value(got["flow"]))
    if got["flow"][a] < 1e12 and netopt.accepts("m.min", got):
        return f"verify accepts {got['objective']} for {optimum}, with arc {a + 1} changed to {got['flow'][a]}"
    return None


def graph_problems(netopt, r):
    """An assignment, a maximum flow or a shortest path, judged as a minimum-cost flow."""
    n, kind, huge = r.randint(3, 9), r.choice(["asn", "max", "sp"]), r.choice(UNLIMITED)
    far, style = distances(r, 2 * n), r.randrange(4)
    height = [Fraction(r.randint(0, 50), 3) * (kind == "sp" and style == 3) for _ in range(2 * n)]
    pairs = [(u, v + n * (kind == "asn")) for u in range(n) for v in range(n) if (u != v or kind == "asn") and r.random() < 0.65]
    weights = {}
    for u, v in pairs:
        styles = [far[u][v], magnitude(r, -6, 9), -math.log(r.uniform(0.5, 1)), Fraction(r.randint(0, 9), 3) + height[u] - height[v]]
        weights[u, v] = frac(huge if r.random() < 0.15 else styles[style])

    if kind == "max":
        g = Network([0] * n, [Arc(u, v, capacity=w) for (u, v), w in weights.items()] + [Arc(n - 1, 0, cost=-1)])
    else:
        supply = [1] * n + [-1] * n if kind == "asn" else [1] + [0] * (n - 2) + [-1]
        g = Network(supply, [Arc(u, v, cost=w) for (u, v), w in weights.items()])
    truth = exact.solve(g.model())
    if kind == "max":
        truth = truth._replace(objective=-truth.objective)

    terminals = [f"n {u + 1}" for u in range(n)] if kind == "asn" else ["n 1 s", f"n {n} t"]
    lines = [f"p {kind} {len(g.supply)} {len(pairs)}", *terminals, *(f"a {u + 1} {v + 1} {text(w)}" for (u, v), w in weights.items())]
    return judge_network(netopt.solve(netopt.write("m." + kind.replace("sp", "gr"), "\n".join(lines) + "\n")), truth, 1e-9)


def threads(netopt, r):
    name = netopt.write("m.min", network(r, r.random() < 0.5, True).dimacs())
    if r.random() < 0.1:
        instance = f"{r.choice(['netgen_8', 'goto_8', 'gridgen_8'])}_{r.randint(8, 11)}{r.choice('abcde')}"
        netopt.run("generate", instance, "--qfactor", r.choice("01"), "--output", name)
    one, two = (netopt.solve(name, threads=count) | {"seconds": 0, "read_seconds": 0} for count in (1, 2))
    return unanswered(one) or (None if one == two else "one thread and two differ")
