"""Trials of programs. Each takes the command and random numbers, and returns what is wrong, or None."""

import copy

from . import exact, programs
from .judges import close, judge_program, unanswered


def solves(make):
    def trial(netopt, r):
        model = make(r)
        return judge_program(model, netopt.solve(netopt.write("m.lp", model.lp())))

    return trial


def start(netopt, r):
    old = r.choice([programs.small_lp, programs.small_lp, programs.mixed_units, programs.lot_sizing])(r)
    if (got := netopt.solve(netopt.write("old.lp", old.lp()), output="old.json"))["status"] != "optimal":
        return unanswered(got)
    model = programs.edited(r, old)
    return judge_program(model, netopt.solve(netopt.write("m.lp", model.lp()), "--start", "old.json"))


def sensitivity(netopt, r):
    """Nearly to the end of a range, the objective must change at the rate that is promised."""
    model = r.choice([programs.small_lp, programs.small_lp, programs.mixed_units])(r)
    got = netopt.solve(netopt.write("m.lp", model.lp()), "--sensitivity")
    if got["status"] != "optimal":
        return unanswered(got)
    for _ in range(4):
        changed, end = copy.deepcopy(model), r.choice(["least", "most"])
        kind, lines, number, rates = r.choice([("column", changed.columns, "cost", "value"), ("row", changed.rows, "rhs", "dual")])
        k = r.randrange(len(lines))
        now, limit = getattr(lines[k], number), got[f"{kind}_range_{end}"][k]
        step = (10 * abs(now) + 10) * (1 if end == "most" else -1) if limit is None else 0.99 * (limit - now)
        if abs(step) <= 1e-9 * (1 + abs(now)):
            continue
        setattr(lines[k], number, now + step)
        status, value, _ = exact.solve(changed)
        promised = got["objective"] + step * got[rates][k]
        if value is None or abs(value - promised) > 1e-6 * (1 + abs(value) + abs(got["objective"])):
            return f"{kind} {k} {end} {limit}: promised {promised} at {now + step}, but exactly {status} {value and float(value)}"
    return None


def verify(netopt, r):
    """Flips a binary or moves a value, states the true cost of that point, and asks for a verdict."""
    model = r.choice([programs.small_lp, programs.mixed_units, programs.either_or, programs.fixed_charge, programs.singular_qp])(r)
    got = netopt.solve(netopt.write("m.lp", model.lp()))
    if got["status"] != "optimal":
        return unanswered(got)
    x, optimum, j = got["value"], got["objective"], r.randrange(len(model.columns))
    x[j] = 1 - x[j] if model.columns[j].integer else x[j] + r.choice([-1, 1]) * r.choice([0.01, 0.5, 1e-3 * x[j]])
    got["objective"] = got["bound"] = float(model.value(x))
    broken = model.violation(x)
    is_false = broken > 5e-3 or (not model.integers() and not close(got["objective"], optimum))
    if is_false and netopt.accepts("m.lp", got):
        return f"verify accepts the objective {got['objective']} for {optimum}, with a row broken by {broken:.2g}"
    return None
