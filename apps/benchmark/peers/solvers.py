"""Each function builds a peer's own form of a problem, as its users would, and returns the call that solves it.

A peer is imported only where it is used, since the others need not be installed.
"""

import numpy as np
from problems import DoesNotApply, Network, Solve, Transport

# SciPy's flows have 32 bits, and a residual capacity can be the sum of two capacities.
SCIPY_GREATEST_CAPACITY = 2**30 - 1


def or_tools_min_cost(network: Network) -> Solve:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    solver = SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(network.tail, network.head, network.capacity, network.cost)
    solver.set_nodes_supplies(np.arange(len(network.supply)), network.supply)

    def solve() -> int:
        if (status := solver.solve()) != solver.OPTIMAL:
            raise RuntimeError(status)
        return int(solver.optimal_cost()) + network.cost_of_lower_bounds

    return solve


def or_tools_max_flow(network: Network) -> Solve:
    from ortools.graph.python.max_flow import SimpleMaxFlow

    solver, source, sink = SimpleMaxFlow(), network.source, network.sink
    solver.add_arcs_with_capacity(network.tail, network.head, network.capacity)

    def solve() -> int:
        if (status := solver.solve(source, sink)) != solver.OPTIMAL:
            raise RuntimeError(status)
        return int(solver.optimal_flow())

    return solve


def pot_transport(problem: Transport) -> Solve:
    import ot

    # Its artificial arcs are dear enough only if no cost is negative.
    shift = min(0.0, problem.costs.min())
    costs = problem.costs - shift if shift else problem.costs

    def solve() -> float:
        _, log = ot.emd(problem.supplies, problem.demands, costs, numItermax=2**62, log=True)
        if log["warning"]:
            raise RuntimeError(log["warning"])
        return float(log["cost"] + shift * problem.supplies.sum())

    return solve


def scipy_assignment(problem: Transport) -> Solve:
    if (problem.supplies != 1).any() or (problem.demands != 1).any():
        raise DoesNotApply
    from scipy.optimize import linear_sum_assignment

    return lambda: float(problem.costs[linear_sum_assignment(problem.costs)].sum())


def scipy_max_flow(network: Network) -> Solve:
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import maximum_flow

    source, sink = network.source, network.sink
    graph = csr_matrix((network.capacity, (network.tail, network.head)), shape=(len(network.supply),) * 2)
    graph.data = np.minimum(graph.data, graph[source].sum())  # No arc needs more than can leave the source.
    if graph.data.max(initial=0) > SCIPY_GREATEST_CAPACITY:
        raise DoesNotApply
    graph = graph.astype(np.int32)
    return lambda: int(maximum_flow(graph, source, sink).flow_value)


def pymaxflow_max_flow(network: Network) -> Solve:
    """The arcs of the source and the sink become weights of nodes, and all arcs between two nodes become one edge."""
    from maxflow import GraphInt

    nodes, tail, head, capacity = len(network.supply), network.tail, network.head, network.capacity
    terminals = [network.source, network.sink]
    inner_tail, inner_head = ~np.isin(tail, terminals), ~np.isin(head, terminals)
    from_source, to_sink = tail == network.source, head == network.sink
    weights = np.zeros((2, nodes), dtype=np.int64)
    np.add.at(weights[0], head[from_source & inner_head], capacity[from_source & inner_head])
    np.add.at(weights[1], tail[to_sink & inner_tail], capacity[to_sink & inner_tail])
    direct = int(capacity[from_source & to_sink].sum())

    inner = inner_tail & inner_head & (tail != head)
    tail, head, capacity = tail[inner], head[inner], capacity[inner]
    pairs, edge = np.unique(np.minimum(tail, head) * nodes + np.maximum(tail, head), return_inverse=True)
    up_and_down = np.zeros((2, len(pairs)), dtype=np.int64)
    np.add.at(up_and_down, ((tail > head).astype(np.int64), edge), capacity)

    graph = GraphInt(nodes, len(pairs))
    graph.add_grid_tedges(graph.add_nodes(nodes), *weights)
    if len(pairs):
        graph.add_edges(*np.divmod(pairs, nodes), *up_and_down)
    return lambda: int(graph.maxflow()) + direct
