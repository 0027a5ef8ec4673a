"""Named networks in tables, with their programs as the manual defines them. Each function makes one from the random numbers `r`."""

from dataclasses import astuple, dataclass
from fractions import Fraction

from . import exact
from .model import Model
from .networks import ring_with_chords
from .numerals import INF, UNLIMITED, distances, frac, text

BALANCES = ["exact", "leave-surplus", "ship-most"]
CENT = Fraction(1, 100)
# Exact arithmetic can bear a price of unmet demand that outweighs all costs.
SHORTFALL_PRICE = 10**60


@dataclass
class Site:
    capacity: float = INF
    fixed_cost: float = 0


@dataclass
class Lane:
    tail: int
    head: int
    cost: float = 0
    lower: float = 0
    capacity: float = INF
    two_way: bool = False
    fixed_cost: float = 0
    min_lot: float = 0
    quadratic: float = 0


@dataclass
class Plan:
    sites: list
    lanes: list
    goods: list  # For each commodity, the supply of each site.
    balance: str

    def write(self, netopt):
        """Returns the words that pose it to the command."""

        def table(name, header, rows):
            return netopt.write(name, "\n".join([header, *rows, ""]))

        is_single = len(self.goods) == 1
        lanes = [f"s{lane.tail},s{lane.head}," + ",".join(map(text, astuple(lane)[2:])) for lane in self.lanes]
        sites = [f"s{v},{text(self.goods[0][v]) if is_single else ''},{text(site.capacity)},{text(site.fixed_cost)}"
                 for v, site in enumerate(self.sites)]
        words = [table("m_arcs.csv", "from,to,cost,lower,capacity,two_way,fixed_cost,min_lot,quadratic", lanes),
                 "--nodes", table("m_nodes.csv", "node,supply,capacity,fixed_cost", sites), "--balance", self.balance]
        if is_single:
            return words
        goods = [f"g{k},s{v},{text(b)}" for k, supply in enumerate(self.goods) for v, b in enumerate(supply) if b]
        return [*words, "--commodities", table("goods.csv", "commodity,node,supply", goods)]

    def program(self):
        """The model, and its columns of unmet demand. With something to open, no cost may be negative."""
        m, short = Model(), []
        most = sum(max(frac(b), 0) for supply in self.goods for b in supply)
        most += sum(frac(lane.lower) + frac(lane.min_lot) for lane in self.lanes)

        def limit(terms, capacity, is_open):
            if is_open is not None:
                m.row(terms | {is_open: -min(most, capacity)}, "<=", 0)
            elif capacity < INF:
                m.row(terms, "<=", capacity)

        outflow, through = [[{} for _ in self.sites] for _ in self.goods], [{} for _ in self.sites]
        for lane in self.lanes:
            is_open = m.binary(lane.fixed_cost) if lane.fixed_cost or lane.min_lot else None
            for tail, head in [(lane.tail, lane.head), (lane.head, lane.tail)][: 1 + lane.two_way]:
                flows = {m.var(lane.cost): 1 for _ in self.goods}
                for rows, x in zip(outflow, flows, strict=True):
                    rows[tail][x], rows[head][x], through[head][x] = 1, -1, 1
                    if lane.quadratic:
                        m.add_square({x: 1}, frac(lane.quadratic) / 2)
                limit(flows, lane.capacity, is_open)
                if lane.lower:
                    m.row(flows, ">=", lane.lower)
                if lane.min_lot:
                    m.row(flows | {is_open: -lane.min_lot}, ">=", 0)
        for rows, supply in zip(outflow, self.goods, strict=True):
            for v, b in enumerate(supply):
                if b > 0:
                    shipped = m.var(0, b if self.balance == "exact" else 0, b)
                    rows[v][shipped], through[v][shipped] = -1, 1
                elif b < 0 and self.balance == "ship-most":
                    short.append(m.var(SHORTFALL_PRICE, 0, -b))
                    rows[v][short[-1]] = -1
                m.row(rows[v], "=", min(b, 0))
        for terms, site in zip(through, self.sites, strict=True):
            limit(terms, site.capacity, m.binary(site.fixed_cost) if site.fixed_cost else None)
        return m, short

    def truth(self):
        m, short = self.program()
        found = exact.solve(m)
        if found.status != "optimal":
            return found
        return found._replace(objective=found.objective - SHORTFALL_PRICE * sum(found.point[j] for j in short))


def supplies(r, count, balance, amount, endless):
    supply = [0] * count
    for _ in range(r.randint(1, 3)):
        source, sink, size = r.randrange(count // 2), r.randrange(count // 2, count), amount(1, 40)
        surplus = {"exact": 0, "leave-surplus": amount(0, 30), "ship-most": r.choice([0, 1, -1]) * Fraction(size) / 2}
        supply[source] += size + surplus[balance]
        supply[sink] -= size
    if balance != "exact" and r.random() < 0.4:  # A source that never runs out.
        supply[source] = r.choice(endless)
    return supply


def design_with(r, commodities, units, huge, endless, fixed_scales):
    n, balance, huge, units = r.randint(3, 6), r.choice(BALANCES), r.choice([INF, *huge]), r.choice(units)
    far, whole, dear = distances(r, n), r.random() < 0.7, r.choice(fixed_scales)

    def amount(low, high):
        return r.randint(low, high) * r.choice(units)

    goods = [supplies(r, n, balance, amount, endless) for _ in range(commodities)]
    sites = [Site(r.choice([huge, huge, huge, amount(30, 120)]), r.choice([0, r.randint(1, 50) * dear])) for _ in range(n)]
    lanes = []
    for u, v in ring_with_chords(r, n, n):
        two_way, capacity = r.random() < 0.25, r.choice([huge, huge, amount(10, 80)])
        lower, lot = (0, 0) if two_way else (min(capacity, amount(1, 3)) * (r.random() < 0.05), amount(5, 40) * (r.random() < 0.3))
        cost = r.randint(0, 90) / 10 if whole else far[u][v]
        lanes.append(Lane(u, v, cost, lower, capacity, two_way, r.choice([0, r.randint(1, 30) * dear]), lot))
    return Plan(sites, lanes, goods, balance)


def design(r, commodities=1):
    """Fixed costs and lots, often with amounts of two very different sizes."""
    units = [[1], [1], [Fraction(1, 10)], [1000], [1, 10**5], [1, 10**7], [CENT, 10**4], [CENT, 10**7], [1, 10**9]]
    return design_with(r, commodities, units, UNLIMITED, [99999999, 10**9, 10**12], [10, 10, 10**4, 10**6])


def commodities(r):
    return design(r, commodities=2)


def extreme_designs(r):
    """Thirds and sevenths, billionths and trillions, and limits that are as great as a double can be."""
    units = [[Fraction(1, 3)], [Fraction(1, 7), 1000], [Fraction(1, 10**9)], [10**12], [CENT, 10**9], [Fraction(1, 10**6), 1000]]
    return design_with(r, r.choice([1, 1, 2, 3]), units, [1e18, 1e30, 1e300], [10**15, 10**18, 1e30], [Fraction(1, 1000), 10, 10**12])


def endless_supplies(r):
    """Nothing to open, but supplies, demands, capacities and costs that stand for "no limit" beside small amounts."""
    n, balance, huge = r.randint(3, 6), r.choice(BALANCES), r.choice([INF, *UNLIMITED, 1e30, 1e300])
    units = r.choice([[1], [Fraction(1, 3)], [Fraction(1, 10**6)], [CENT, 10**7], [Fraction(1, 10**4), 10**6]])
    far, whole, is_quadratic = distances(r, n), r.random() < 0.6, r.random() < 0.25

    def amount(low, high):
        return r.randint(low, high) * r.choice(units)

    supply = supplies(r, n, balance, amount, [10**12, 10**15, 10**18, 1e30, 1e300])
    if balance == "ship-most" and max(supply) < 10**12 and r.random() < 0.4:  # A market that takes all.
        supply[-1] = -r.choice([10**12, 10**18, 1e30])
    lanes = []
    for u, v in ring_with_chords(r, n, n + 2):
        two_way, capacity = r.random() < 0.3, r.choice([huge, huge, amount(10, 80)])
        lower = min(capacity, amount(1, 3)) * (not two_way and r.random() < 0.05)
        cost = r.randint(0, 90) / 10 if whole else far[u][v]
        lanes.append(Lane(u, v, cost, lower, capacity, two_way, quadratic=is_quadratic * r.choice([0, 0.01, 1])))
    return Plan([Site(r.choice([INF, huge, huge, amount(30, 120)])) for _ in range(n)], lanes, [supply], balance)
