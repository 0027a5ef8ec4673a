"""Each judge takes a result of the command, and returns what is wrong with it, or None."""

from . import exact


def close(a, b, tolerance=2e-6):
    return abs(a - b) <= tolerance * max(1, abs(b))


def unanswered(got):
    return None if got["status"] in ("optimal", "infeasible", "unbounded") else f"{got['status']}: {got.get('message')}"


def differs(got, truth, tolerance=2e-6):
    if got["status"] == truth.status and (truth.status != "optimal" or close(got["objective"], truth.objective, tolerance)):
        return None
    said = unanswered(got) or f"{got['status']} {got.get('objective')}"
    return f"{said}, but exactly {truth.status} {truth.objective and float(truth.objective)}"


def judge_network(got, truth, tolerance):
    """Data that spans more than 27 digits is rounded, and the result says so."""
    return differs(got, truth, 1e-6 if "rounding" in got else tolerance)


def judge_point(model, got, truth):
    """An answer in floating point may be too good by what a small violation of the rows can gain."""
    fault = differs(got, truth)
    if not fault or unanswered(got):
        return fault
    if got["status"] == truth.status == "optimal":
        x = truth.point
        if abs(got["objective"] - truth.objective) < 1e-14 * sum(abs(a * x[i] * x[j]) for (i, j), a in model.squares.items()):
            return None  # Doubles cannot do better than this at the true optimum.
        is_too_good = got["objective"] < truth.objective
    else:
        is_too_good = truth.status == "infeasible"
    if not is_too_good:
        return fault
    broken = model.violation(got["value"])
    is_explained = broken <= 1e-3 and not (model.squares and broken < 1e-9)
    return None if is_explained else f"too good, with a row broken by {broken:.2g}: {fault}"


def judge_program(model, got, nodes=300):
    """Where the exact search runs out of nodes, the answer must be that of its own integers, and beat any known point."""
    if fault := unanswered(got):
        return fault
    truth = exact.solve(model, nodes)
    if truth.status != "unknown":
        return judge_point(model, got, truth)
    if model.known_point:
        known = model.value(model.known_point)
        if got["status"] != "optimal" or (got["objective"] > known and not close(got["objective"], known)):
            return f"{got['status']} {got.get('objective')}, but a known point has {float(known)}"
    return None if got["status"] == "infeasible" else judge_point(model, got, exact.completed(model, got["value"]))
