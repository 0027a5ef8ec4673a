"""Trials of plans, designs and commodities. Each takes the command and random numbers, and returns what is wrong, or None."""

from . import plans
from .judges import differs, unanswered
from .numerals import frac


def solves(make):
    """The answer must be the true one, and `verify` must accept what has a guarantee."""

    def trial(netopt, r):
        plan = make(r)
        problem, *flags = plan.write(netopt)
        got, truth = netopt.solve(problem, *flags), plan.truth()
        if fault := unanswered(got) if truth.status == "unknown" else differs(got, truth, 2e-8):
            return fault
        if len(plan.goods) > 1 or got["guarantee"] == "none":
            return None
        done = netopt.run("verify", problem, "out.json", *flags)
        return None if done.returncode == 0 else done.stdout + done.stderr

    return trial


def verify(netopt, r):
    """Offers the plan for a model in which the least demand is a tenth greater or less, whatever the other numbers are."""
    plan = r.choice([plans.design, plans.endless_supplies])(r)
    got = netopt.solve(*plan.write(netopt))
    if got["status"] != "optimal":
        return unanswered(got)
    supply = plan.goods[0]
    v = max((v for v, b in enumerate(supply) if b < 0), key=supply.__getitem__)
    if got["sites"][v].get("short_by") or max(abs(flow) for flow in got["flow"]) > 1e10 * -supply[v]:
        return None  # The plan may still be right, or the change is lost in the digits of the flows.
    supply[v] = frac(supply[v]) * r.choice([9, 11]) / 10
    problem, *flags = plan.write(netopt)
    accepts = netopt.run("verify", problem, "out.json", *flags).returncode == 0
    return f"verify accepts a plan that misses the demand of s{v} by a tenth" if accepts else None
