"""Families that are only reported on. To tune a method on one of them is to spoil it: move it out of this file then."""

import numpy as np
from geography import Random, neighbours, numbered, shares, smooth
from network import Ints, MaxFlow, MinCostFlow


def by_popularity(rng: Random, count: int, shape: int | tuple[int, ...], skew: float) -> Ints:
    """Numbers below `count`, of which a few are drawn very often, by a power law."""
    return rng.permutation(count)[(count * rng.random(shape) ** skew).astype(np.int64)]


def hydro_cascade(rng: Random, scale: float) -> MinCostFlow:
    """Reservoirs on a river system, hour by hour: water is stored, spilled, or sold through turbines at the hour's price."""
    lakes, hours = 60, max(2, round(2500 * scale))
    node, sea = numbered((hours, lakes)), hours * lakes
    net = MinCostFlow(sea + 1)
    net.supply[:-1] = rng.poisson(rng.lognormal(2, 0.7, lakes) * np.exp(0.5 * smooth(rng, (hours,), 60))[:, None]).ravel()
    total = -net.balance_at_last_node()
    below = np.column_stack([np.full(hours, sea), node[:, rng.integers(0, np.arange(1, lakes))]])
    price = 50 + 20 * np.sin(np.arange(hours) * np.pi / 12) + 8 * smooth(rng, (hours,), 30).clip(-3, 3)
    fall, turbine = rng.uniform(1, 8, lakes), rng.integers(10, 60, lakes)
    for efficiency in 1, 0.8:
        net.arcs(node, below, turbine, -efficiency * fall * price[:, None])
    net.arcs(node, below, total)
    net.arcs(node[:-1], node[1:], rng.integers(100, 5000, lakes))
    return net


def ad_allocation(rng: Random, scale: float) -> MinCostFlow:
    """Kinds of page views are sold to the campaigns that want them, up to each campaign's order, or stay unsold."""
    kinds, campaigns, bids = round(70000 * scale), max(2, round(1500 * scale**0.5)), 8
    kind, end = np.arange(kinds), kinds + campaigns
    net = MinCostFlow(end + 1)
    net.supply[:kinds] = np.ceil(rng.lognormal(3, 1.3, kinds))
    total = -net.balance_at_last_node()
    bidder = by_popularity(rng, campaigns, (kinds, bids), 2)
    net.arcs(kind[:, None], kinds + bidder, total, -rng.lognormal(5, 0.5, campaigns)[bidder] * rng.lognormal(0, 0.6, bidder.shape))
    net.arcs(kinds + np.arange(campaigns), end, 1 + shares(rng, rng.lognormal(0, 1, campaigns), total * 4 // 5))
    net.arcs(kind, end, total)
    return net


def course_allocation(rng: Random, scale: float) -> MinCostFlow:
    """Students get four of the courses that they rank, and the popular courses are soon full."""
    students, courses, wishes, load = round(50000 * scale), max(2, round(2500 * scale)), 12, 4
    student, course = np.arange(students), students + np.arange(courses)
    net, registry = MinCostFlow(students + courses + 1), students + courses
    net.supply[:students] = load
    net.balance_at_last_node()
    in_own_subject = (rng.integers(0, courses, (students, 1)) + rng.geometric(0.04, (students, wishes))) % courses
    wish = np.where(rng.random((students, wishes)) < 0.6, in_own_subject, by_popularity(rng, courses, (students, wishes), 3))
    is_first_mention = ~np.tril(wish[:, :, None] == wish[:, None, :], -1).any(axis=2)
    who, rank = np.nonzero(is_first_mention)
    net.arcs(who, course[wish[who, rank]], 1, (1 + rank) ** 2 * rng.integers(2, 6, students)[who])  # Seniors count for more.
    net.arcs(course, registry, shares(rng, rng.lognormal(0, 0.6, courses), round(1.1 * load * students)))
    net.arcs(student, registry, load, 2000)
    return net


def debt_clearing(rng: Random, scale: float) -> MinCostFlow:
    """The most debt that firms can cancel around cycles of invoices: no supplies, equal costs, and degrees by a power law."""
    firms, invoices = round(100000 * scale), round(600000 * scale)
    debtor, creditor = by_popularity(rng, firms, (2, invoices), 2.5)
    between_two = debtor != creditor
    net = MinCostFlow(firms)
    net.arcs(debtor[between_two], creditor[between_two], np.ceil(rng.lognormal(6, 1.5, between_two.sum())), -1)
    return net


def stereo_depth(rng: Random, scale: float) -> MaxFlow:
    """A depth for each pixel of a pair of pictures, by Ishikawa's column of nodes for each."""
    side, depths = round(100 * scale**0.5), 16
    node = numbered((depths - 1, side, side))
    truth = depths / 2 + 2 * smooth(rng, (side, side), 10) + 2 * np.sign(smooth(rng, (side, side), 14))
    mismatch = 1 + 25 * np.minimum(np.abs(np.arange(depths)[:, None, None] - truth), 3) + rng.exponential(60, (depths, side, side))
    net, (a, b), layers = MaxFlow(node.size), neighbours((side, side)), node.reshape(depths - 1, -1)
    net.arcs(net.source, node[0], mismatch[0])
    net.arcs(node[:-1], node[1:], mismatch[1:-1])
    net.arcs(node[1:], node[:-1], 10**6)
    net.arcs(node[-1], net.sink, mismatch[-1])
    net.both_ways(layers[:, a], layers[:, b], rng.uniform(6, 18, len(a)))
    return net


def dense_community(rng: Random, scale: float) -> MaxFlow:
    """One step of Goldberg's search for the densest part of a social network."""
    members, friendships, density = round(80000 * scale), round(400000 * scale), 6.5
    a, b = by_popularity(rng, members, (2, friendships), 2)
    b = np.where(rng.random(friendships) < 0.5, (a + rng.geometric(0.05, friendships)) % members, b)
    a, b = a[a != b], b[a != b]
    net = MaxFlow(members)
    net.terminal_arcs(np.arange(members), 10 * (np.bincount(np.concatenate([a, b]), minlength=members) - 2 * density))
    net.both_ways(a, b, 10)
    return net


MIN_COST_FAMILIES = (hydro_cascade, ad_allocation, course_allocation, debt_clearing)
MAX_FLOW_FAMILIES = (stereo_depth, dense_community)
