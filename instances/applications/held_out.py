"""Families that are only reported on. To tune a method on one of them is to spoil it: move it out of this file then."""

import numpy as np
from geography import Random, distances, nearest, neighbours, numbered, shares, smooth, towns
from network import Ints, MaxFlow, MinCostFlow
from scipy.spatial import Delaunay


def by_popularity(rng: Random, count: int, shape: int | tuple[int, ...], skew: float) -> Ints:
    """Numbers below `count`, of which a few are drawn very often, by a power law."""
    return rng.permutation(count)[(count * rng.random(shape) ** skew).astype(np.int64)]


def object_tracking(rng: Random, scale: float) -> MinCostFlow:
    """Detections in a video, linked into tracks: a circulation with unit capacities, where a likely detection has a negative cost."""
    frames, people, clutter = max(3, round(500 * scale)), 100, 30
    each = people + clutter
    walks = rng.uniform(0, 400, (people, 2)) + np.cumsum(np.cumsum(rng.normal(0, 0.05, (frames, people, 2)), axis=0).clip(-3, 3), axis=0)
    seen_at = np.concatenate([walks + rng.normal(0, 2, walks.shape), rng.uniform(0, 400, (frames, clutter, 2))], axis=1) % 400
    confidence = rng.normal(np.repeat([2.0, -0.5], [people, clutter]), 1.5, (frames, each))
    order = np.argsort(-confidence, axis=1)  # As a detector lists them.
    seen_at, confidence = np.take_along_axis(seen_at, order[..., None], axis=1), np.take_along_axis(confidence, order, axis=1)
    enter = 2 * numbered((frames, each))
    net, outside = MinCostFlow(2 * enter.size + 1), 2 * enter.size
    net.arcs(enter, enter + 1, 1, -1000 * confidence)
    net.arcs(outside, enter, 1, 5000)
    net.arcs(enter + 1, outside, 1, 5000)
    for gap, links in (1, 4), (2, 3):
        for frame in range(frames - gap):
            distance, near = nearest(seen_at[frame + gap], seen_at[frame], links)
            net.arcs(enter[frame, :, None] + 1, enter[frame + gap][near], 1, 1500 * (gap - 1) + 150 * distance)
    return net


def power_dispatch(rng: Random, scale: float) -> MinCostFlow:
    """Plants with rising offers feed a planar grid, whose losses are convex costs in three pieces."""
    buses = round(40000 * scale)
    place, bus = towns(rng, buses), np.arange(buses)
    net, market = MinCostFlow(buses + 1), buses
    net.supply[:-1] = -np.ceil(rng.lognormal(2, 1, buses))
    total = net.balance_at_last_node()
    corners = np.sort(Delaunay(place).simplices, axis=1)
    lines = np.unique(np.concatenate([corners[:, :2], corners[:, 1:], corners[:, ::2]]), axis=0)
    a, b = lines[rng.random(len(lines)) < 0.8].T
    rating, length = rng.choice([30, 120, 500], len(a), p=[0.6, 0.3, 0.1]), distances(place[a], place[b])
    for loss in 1, 3, 5:
        net.both_ways(a, b, rating, 1 + 4 * loss * length * scale**0.5)
    plant = rng.choice(buses, max(1, buses // 80), replace=False)
    size, fuel = shares(rng, rng.lognormal(0, 0.8, len(plant)), total // 2), rng.uniform(500, 6000, len(plant))
    for markup in 1, 1.2, 1.7:
        net.arcs(market, plant, size, markup * fuel)
    net.arcs(market, bus, total, 100000)  # Load that is shed.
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


MIN_COST_FAMILIES = (object_tracking, power_dispatch, course_allocation, debt_clearing)
MAX_FLOW_FAMILIES = (stereo_depth, dense_community)
