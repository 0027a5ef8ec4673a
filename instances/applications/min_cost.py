"""Minimum-cost flows."""

import numpy as np
from geography import Random, distances, nearest, neighbours, numbered, shares, smooth, towns
from network import MinCostFlow
from point_clouds import squared_distances
from scipy.spatial import Delaunay


def image_transport(rng: Random, scale: float) -> MinCostFlow:
    """Dense optimal transport between two images, by squared distance."""
    side = round(36 * scale**0.25)
    n, total = side * side, 10**7
    net, (y, x) = MinCostFlow(2 * n), np.divmod(np.arange(n), side)
    net.supply[:n] = shares(rng, np.exp(smooth(rng, (side, side), side / 10)), total)
    net.supply[n:] = -shares(rng, np.exp(smooth(rng, (side, side), side / 10)), total)
    net.arcs(np.arange(n)[:, None], n + np.arange(n), total, (x[:, None] - x) ** 2 + (y[:, None] - y) ** 2)
    return net


def earth_mover(rng: Random, scale: float) -> MinCostFlow:
    """Earth mover's distance on a grid: every node has a supply, and all costs are equal."""
    side, total = round(300 * scale**0.5), 10**8
    net = MinCostFlow(side * side)
    net.supply[:] = shares(rng, np.exp(smooth(rng, (side, side), side / 12)), total)
    net.supply -= shares(rng, np.exp(smooth(rng, (side, side), side / 12)), total)
    net.both_ways(*neighbours((side, side)), total, 1)
    return net


def phase_unwrapping(rng: Random, scale: float) -> MinCostFlow:
    """Residues of +1 and -1 in the noisy parts of a radar image, joined by cheap cuts."""
    side = round(500 * scale**0.5)
    noise = 1 / (1 + np.exp(2 + 2 * smooth(rng, (side, side), 12)))
    phase = rng.standard_normal((side + 1, side + 1)) * np.pad(0.3 + 2.5 * noise, (0, 1), "edge")
    down, right = (np.rint(np.diff(phase, axis=axis) / (2 * np.pi)) for axis in (0, 1))
    net, (a, b) = MinCostFlow(side * side + 1), neighbours((side, side))
    net.supply[:-1] = (np.diff(down, axis=1) - np.diff(right, axis=0)).ravel()
    net.balance_at_last_node()
    net.both_ways(a, b, 1000, 1 + 50 * (2 - noise.ravel()[a] - noise.ravel()[b]))
    cells = numbered((side, side))
    net.both_ways(np.concatenate([cells[0], cells[-1], cells[:, 0], cells[:, -1]]), side * side, 1000, 1)
    return net


def supply_chain(rng: Random, scale: float) -> MinCostFlow:
    """Plants, depots with a throughput limit, and customers served by their ten nearest depots."""
    plants, depots, customers = 30, round(400 * scale**0.5), round(60000 * scale)
    plant_at, depot_at, customer_at = towns(rng, plants), towns(rng, depots), towns(rng, customers)
    into, first = plants + np.arange(depots), plants + 2 * depots
    net, source = MinCostFlow(first + customers + 1), first + customers
    net.supply[first:-1] = -np.ceil(rng.lognormal(3, 1, customers))
    total = net.balance_at_last_node()
    net.arcs(source, np.arange(plants), total / plants * rng.uniform(0.8, 1.6, plants), rng.integers(2000, 3000, plants))
    net.arcs(np.arange(plants)[:, None], into, total, 4 * distances(plant_at[:, None], depot_at))
    net.arcs(into, into + depots, total / depots * rng.uniform(0.7, 1.8, depots), rng.integers(50, 300, depots))
    distance, near = nearest(depot_at, customer_at, 10)
    net.arcs(plants + depots + near, first + np.arange(customers)[:, None], total, 15 * distance)
    net.arcs(source, first + np.arange(customers), total, 50000)  # A lost sale.
    return net


def empty_containers(rng: Random, scale: float) -> MinCostFlow:
    """Ports over days: empties are stored, shipped or leased."""
    ports, days = 250, round(365 * scale)
    place, node = towns(rng, ports), numbered((days, ports))
    net, lessor = MinCostFlow(ports * days + 1), ports * days
    bias = rng.normal(0, 12, ports)
    net.supply[:-1] = np.rint(bias - bias.mean() + rng.normal(0, 20, (days, ports))).ravel()
    net.balance_at_last_node()
    net.arcs(node[:-1], node[1:], rng.integers(200, 2000, ports), rng.integers(1, 6, ports))
    near = nearest(place, place, 5)[1][:, 1:]
    for a, others in enumerate(np.hstack([near, rng.integers(0, ports, (ports, 1))])):
        for b in others:
            distance = float(distances(place[a], place[b]))
            lag = 1 + int(distance / 60)
            net.arcs(node[:-lag, a], node[lag:, b], rng.integers(20, 150), 10 + distance / 3)
    net.both_ways(lessor, node, 10**6, 400)
    return net


def bus_schedule(rng: Random, scale: float) -> MinCostFlow:
    """Timetabled trips, chained into the fewest and cheapest duties."""
    trips = round(6000 * scale**0.5)
    stops = rng.uniform(0, 30, (60, 2))
    start, end = stops[rng.integers(0, 60, trips)], stops[rng.integers(0, 60, trips)]
    leaves = rng.uniform(300, 1380, trips)
    arrives = leaves + 15 + 2 * distances(start, end)
    net, garage = MinCostFlow(2 * trips + 1), 2 * trips
    net.supply[:trips], net.supply[trips:-1] = 1, -1
    for trip in range(trips):
        soon = np.flatnonzero((leaves >= arrives[trip]) & (leaves - arrives[trip] <= 55))
        empty, wait = distances(start[soon], end[trip]), leaves[soon] - arrives[trip]
        fits = wait >= 2 * empty
        net.arcs(trip, trips + soon[fits], 1, 20 * empty[fits] + 2 * wait[fits])
    net.arcs(np.arange(trips), garage, 1, 10000)
    net.arcs(garage, trips + np.arange(trips), 1, 300)
    return net


def lot_sizing(rng: Random, scale: float) -> MinCostFlow:
    """One store over very many periods: make, hold or deliver late."""
    periods = round(200000 * scale)
    net, period = MinCostFlow(periods + 1), np.arange(periods)
    net.supply[:-1] = -rng.integers(0, 100, periods)
    total = net.balance_at_last_node()
    capacity = rng.integers(30, 90, periods)
    net.arcs(periods, period, capacity, 1000 + 400 * smooth(rng, (periods,), 200).clip(-2, 2) + rng.integers(0, 50, periods))
    net.arcs(period[:-1], period[1:], total, 1)
    net.arcs(period[1:], period[:-1], total, 5)
    return net


def ride_matching(rng: Random, scale: float) -> MinCostFlow:
    """Riders to their nearest free drivers, or to nobody."""
    n = round(40000 * scale)
    distance, near = nearest(towns(rng, n), towns(rng, n), 15)
    net = MinCostFlow(2 * n + 1)
    net.supply[:n], net.supply[-1] = 1, -n
    net.arcs(np.arange(n)[:, None], n + near, 1, 100 * distance)
    net.arcs(np.arange(2 * n), 2 * n, 1, np.repeat([20000, 0], n))
    return net


def few_depots(rng: Random, scale: float) -> MinCostFlow:
    """Very many customers, each served by any of 12 depots, whose stocks do not match their surroundings."""
    depots, customers = 12, round(60000 * scale)
    depot_at, customer_at = towns(rng, depots), towns(rng, customers)
    net, unsold = MinCostFlow(depots + customers + 1), depots + customers
    demand = np.ceil(rng.lognormal(2, 1, customers))
    stock = round(1.05 * demand.sum())
    net.supply[:depots], net.supply[depots:-1] = shares(rng, rng.uniform(0.5, 1.5, depots), stock), -demand
    net.balance_at_last_node()
    by_road = distances(depot_at[:, None], customer_at) * rng.uniform(1.2, 1.4, (depots, customers))
    net.arcs(np.arange(depots)[:, None], depots + np.arange(customers), stock, rng.integers(100, 600, (depots, 1)) + 10 * by_road)
    net.arcs(np.arange(depots), unsold, stock)
    return net


def evacuation(rng: Random, scale: float) -> MinCostFlow:
    """A town's streets over time: all leave as early as they can, over the few bridges of a river."""
    side, steps = max(4, round(30 * scale ** (1 / 3))), round(160 * scale ** (1 / 3))
    node, (a, b) = numbered((steps, side * side)), neighbours((side, side))
    net, safety = MinCostFlow(node.size + 1), node.size
    river, is_avenue = 2 * side // 3, np.where(b - a == 1, a // side, a % side) % 6 == 2
    crosses = (a // side == river - 1) & (b // side == river)
    capacity = np.where(is_avenue, rng.integers(40, 80, len(a)), np.where(crosses, 0, rng.integers(8, 25, len(a))))
    # The bridges need a little over half of the time to carry all who live behind them.
    people = round(0.8 * steps * capacity[crosses].sum())
    net.supply[node[0]] = shares(rng, np.exp(smooth(rng, (side, side), side / 10)), people)
    net.balance_at_last_node()
    duration, risk = np.where(is_avenue, 1, rng.integers(1, 4, len(a))), rng.uniform(1, 10, len(a))
    for lag in 1, 2, 3:
        street = (duration == lag) & (capacity > 0)
        for start, end in (a[street], b[street]), (b[street], a[street]):
            net.arcs(node[:-lag, start], node[lag:, end], capacity[street], lag * (100 + risk[street]))
    net.arcs(node[:-1], node[1:], people, 100)
    net.arcs(node[:, side * (side - 1) + np.arange(2, side, 6)], safety, 90)
    net.arcs(node[-1], safety, people, 100 * steps)  # Left behind.
    return net


def freight_corridor(rng: Random, scale: float) -> MinCostFlow:
    """A very long railway with narrow stretches, express lines that bypass them, and a dear road beside it."""
    stations = round(140000 * scale)
    net, station, total = MinCostFlow(stations), np.arange(stations), 40 * stations
    net.supply[:] = shares(rng, np.exp(0.5 * smooth(rng, (stations,), 100)), total)
    net.supply -= shares(rng, np.exp(0.5 * smooth(rng, (stations,), 100)), total)
    length = rng.uniform(2, 20, stations - 1)
    position = np.concatenate([[0], np.cumsum(length)])
    net.both_ways(station[:-1], station[1:], 1 + 8000 * np.exp(0.7 * smooth(rng, (stations - 1,), 20)), 10 * length)
    net.both_ways(station[:-1], station[1:], total, 35 * length)
    start = rng.integers(0, stations - 2, stations // 2)
    end = np.minimum(start + 2 + rng.lognormal(2.5, 1.3, len(start)).astype(np.int64), stations - 1)
    net.both_ways(start, end, rng.integers(50, 600, len(start)), 200 + (position[end] - position[start]) * rng.uniform(7, 14, len(start)))
    return net


def parcel_hubs(rng: Random, scale: float) -> MinCostFlow:
    """Offices trade roll cages with their neighbours, through regional hubs of limited throughput, or by air through one centre."""
    offices, hubs = round(70000 * scale), max(2, round(120 * scale**0.5))
    office_at, hub_at = towns(rng, offices), towns(rng, hubs)
    office, into = np.arange(offices), offices + np.arange(hubs)
    net, out_of, centre = MinCostFlow(offices + 2 * hubs + 1), into + hubs, offices + 2 * hubs
    size, total = rng.lognormal(0, 1.2, offices), 50 * offices
    exports = np.exp(0.8 * rng.standard_normal(hubs))[nearest(hub_at, office_at, 1)[1].ravel()]
    net.supply[:offices] = shares(rng, size * exports * rng.lognormal(0, 0.7, offices), total) - shares(rng, size, total)
    distance, near = nearest(office_at, office_at, 4)
    net.arcs(office[:, None], near[:, 1:], rng.integers(5, 40, near[:, 1:].shape), 20 + 30 * distance[:, 1:])
    distance, near = nearest(hub_at, office_at, 2)
    vans = (20 + 40 * size)[:, None]
    net.arcs(office[:, None], into[near], vans, 50 + 8 * distance)
    net.arcs(out_of[near], office[:, None], vans, 50 + 8 * distance)
    net.arcs(into, out_of, 0.5 * total / hubs * rng.uniform(0.5, 1.5, hubs), rng.integers(40, 120, hubs))
    a, b = np.nonzero(~np.eye(hubs, dtype=bool))
    net.arcs(out_of[a], into[b], 1 + total / hubs**2 * rng.uniform(1, 6, len(a)), 100 + 2 * distances(hub_at[a], hub_at[b]))
    net.both_ways(office, centre, total, 1500 + 3 * distances(office_at, office_at.mean(axis=0)))
    return net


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


def cloud_matching(rng: Random, scale: float) -> MinCostFlow:
    """Two clouds of points in space, paired by squared distance: a dense network with unit supplies and capacities."""
    costs = squared_distances(rng, scale, 1200)
    n = len(costs)
    net = MinCostFlow(2 * n)
    net.supply[:n], net.supply[n:] = 1, -1
    net.arcs(np.arange(n)[:, None], n + np.arange(n), 1, 10000 * costs)
    return net


FAMILIES = (image_transport, earth_mover, phase_unwrapping, supply_chain, empty_containers, bus_schedule, lot_sizing, ride_matching,
            few_depots, evacuation, freight_corridor, parcel_hubs, object_tracking, power_dispatch, cloud_matching)
