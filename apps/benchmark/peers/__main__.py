"""Lists and times the peers from PyPI, for netopt-benchmark. Its peer.hpp describes the limits and the report."""

import argparse
import signal
import sys
import time
from collections.abc import Callable
from importlib import metadata
from pathlib import Path
from typing import Any

import qp_solvers
import solvers
from problems import DoesNotApply, Network, QuadraticProgram, Solve, Transport

PACKAGES = {"HiGHS": "highspy", "OR-Tools": "ortools", "PIQP": "piqp", "POT": "POT", "PyMaxflow": "PyMaxflow", "SciPy": "scipy"}
PEERS: dict[str, dict[str, Callable[[Any], Solve]]] = {
    "min-cost": {
        "OR-Tools": solvers.or_tools_min_cost,
        "POT": lambda network: solvers.pot_transport(network.as_transport()),
        "SciPy": lambda network: solvers.scipy_assignment(network.as_transport()),
    },
    "max-flow": {"OR-Tools": solvers.or_tools_max_flow, "PyMaxflow": solvers.pymaxflow_max_flow, "SciPy": solvers.scipy_max_flow},
    "matrix": {"POT": solvers.pot_transport, "SciPy": solvers.scipy_assignment},
    "quadratic": {"PIQP": qp_solvers.piqp_program, "HiGHS": qp_solvers.highs_program},
}
READERS: dict[str, Callable[[Path], object]] = {
    "min-cost": Network.read, "max-flow": Network.read, "matrix": Transport.read, "quadratic": QuadraticProgram.read,
}


def list_peers(options: argparse.Namespace) -> None:
    for peer in PEERS[options.kind]:
        try:
            print(peer, metadata.version(PACKAGES[peer]))
        except metadata.PackageNotFoundError:
            print(f"{peer} is not installed, and is left out. ./dev peers installs it.", file=sys.stderr)


def time_peer(options: argparse.Namespace) -> None:
    problem = READERS[options.kind](options.file)
    seconds: list[float] = []
    deadline = float("inf")
    while len(seconds) < options.runs and time.perf_counter() < deadline:
        solve = PEERS[options.kind][options.peer](problem)  # Anew each time, since a peer may keep its flow.
        # Python handles no signal during a call into C, but an alarm without a handler ends the process.
        signal.setitimer(signal.ITIMER_REAL, 0 if seconds else options.first_run_seconds)
        start = time.perf_counter()
        objective = solve()
        seconds.append(time.perf_counter() - start)
        signal.setitimer(signal.ITIMER_REAL, 0)
        deadline = min(deadline, start + options.total_seconds)
    print("exact" if isinstance(objective, int) else "rounded", objective, *seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=PEERS)
    actions = parser.add_subparsers(required=True)
    actions.add_parser("list").set_defaults(action=list_peers)
    timing = actions.add_parser("time")
    timing.set_defaults(action=time_peer)
    for name, kind in ("peer", str), ("file", Path), ("first_run_seconds", float), ("total_seconds", float), ("runs", int):
        timing.add_argument(name, type=kind)
    options = parser.parse_args()
    try:
        options.action(options)
    except DoesNotApply:
        pass
    except RuntimeError as error:
        sys.exit(f"{options.peer} finds no optimum: {error}")


if __name__ == "__main__":
    main()
