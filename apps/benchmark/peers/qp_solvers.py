"""General solvers of quadratic programs, in the manner of solvers.py.

Their setup orders and analyses the matrix that they factorize, so it is part of the call that is timed.
"""

from problems import QuadraticProgram, Solve

TOLERANCE = 1e-8


def piqp_program(program: QuadraticProgram) -> Solve:
    import piqp

    solver = piqp.SparseSolver()
    settings = solver.settings
    settings.eps_abs = settings.eps_rel = settings.eps_duality_gap_abs = settings.eps_duality_gap_rel = TOLERANCE

    def solve() -> float:
        solver.setup(program.hessian, program.cost, program.incidence, program.supply, x_l=program.lower, x_u=program.upper)
        if (status := solver.solve()) != piqp.PIQP_SOLVED:
            raise RuntimeError(status)
        return float(solver.result.info.primal_obj)

    return solve


def highs_program(program: QuadraticProgram) -> Solve:
    """By its interior-point method, which is in highspy-extras. Its active-set method is far slower on networks."""
    import highspy

    model = highspy.HighsModel()
    linear, hessian = model.lp_, model.hessian_
    linear.num_row_, linear.num_col_ = program.incidence.shape
    linear.col_cost_, linear.col_lower_, linear.col_upper_ = program.cost, program.lower, program.upper
    linear.row_lower_ = linear.row_upper_ = program.supply
    hessian.dim_ = linear.num_col_
    for theirs, ours in (linear.a_matrix_, program.incidence), (hessian, program.hessian):
        theirs.start_, theirs.index_, theirs.value_ = ours.indptr, ours.indices, ours.data
    solver = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "solver": "hipo", "kkt_tolerance": TOLERANCE}
    for name, value in options.items():
        if solver.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise RuntimeError(f"it refuses the option {name}")
    solver.passModel(model)

    def solve() -> float:
        solver.run()
        if (status := solver.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
            raise RuntimeError(status)
        return float(solver.getObjectiveValue())

    return solve
