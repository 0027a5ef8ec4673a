// Runs branch and cut on a program, and is the one place that accepts solutions. Each candidate is checked on the
// caller's own rows. One that fails is repaired by solving for its continuous columns with the integers fixed.
#include "program/integer.hpp"

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>

#include "search/search.hpp"
#include "simplex/simplex.hpp"

namespace netopt {
namespace {

/// An integer column's bound that is this near a whole number is that number.
constexpr double bound_rounding_tolerance = 1e-9;
/// Far tighter than the search's, so that a solution is safe in the final check. The repair works tighter still.
constexpr double solution_tolerance = 1e-9;
constexpr double repair_accuracy = 1e-10;

class IntegerSolve {
 public:
  IntegerSolve(const Program& program, lp::Problem problem, const ProgramOptions& options, Context& context)
      : program_(program),
        problem_(std::move(problem)),
        options_(options),
        context_(context),
        sign_(program.sense() == Sense::minimize ? 1 : -1),
        shared_{.context = context,
                .options = options.integer,
                .presolve = options.presolve && !options.integer.lazy_constraints} {
    shared_.report_dual_bound = [this](double bound) {
      context_.announce_bounds(sign_ * shared_.primal_bound, sign_ * (bound_ = std::max(bound_, bound)));
    };
  }

  ProgramResult run() && {
    result_.method = ProgramMethod::branch_and_cut;
    ilp::SearchResult end{.status = Status::infeasible};
    if (round_bounds()) {
      try_start();
      end = search(problem_);
    }
    const bool has_no_optimum = end.status == Status::infeasible || end.status == Status::unbounded ||
                                (end.status == Status::optimal && best_.empty());
    has_no_optimum ? explain_no_optimum() : conclude(end);
    return std::move(result_);
  }

 private:
  bool round_bounds() {
    for (Id j = 0; j < problem_.column_count(); ++j) {
      if (!problem_.is_integer(j)) continue;
      problem_.lower[j] = std::ceil(problem_.lower[j] - bound_rounding_tolerance);
      problem_.upper[j] = std::floor(problem_.upper[j] + bound_rounding_tolerance);
      if (problem_.lower[j] > problem_.upper[j]) return false;
    }
    return true;
  }

  void try_start() {
    const Values<Column>& start = options_.integer.start;
    if (start.empty()) return;
    if (start.size() != program_.column_count()) throw InvalidInput("the start must have a value for each column");
    if (std::ranges::all_of(start.keys(), [&](Column column) { return std::isfinite(start[column]); }))
      consider_candidate(start.to_doubles(), true);
  }

  ilp::SearchResult search(const lp::Problem& problem) {
    const ilp::SolutionCallback submit = [this](std::vector<double> x) { consider_candidate(std::move(x), false); };
    const ilp::SearchResult end = ilp::search(problem, shared_, submit, {.nodes = options_.integer.node_limit});
    result_.nodes += end.nodes;
    return end;
  }

  [[nodiscard]] bool is_feasible(const std::vector<double>& x) const {
    const ProgramSolution claim{
        .status = Status::limit, .objective = sign_ * problem_.objective(x), .value = Values<Column>(x)};
    return check(program_, claim, {.tolerance = solution_tolerance}).proved;
  }

  /// Gives the other columns the best values that the integers allow. If there are none, x stays as it is.
  bool complete(std::vector<double>& x) {
    while (auto completed = solve_for_the_rest(x)) {
      if (!breaks_lazy_constraints(*completed)) {
        x = std::move(*completed);
        return true;
      }
      if (std::ranges::all_of(problem_.integer, std::identity())) break;
    }
    return false;
  }

  std::optional<std::vector<double>> solve_for_the_rest(const std::vector<double>& x) {
    lp::Problem fixed = problem_;
    for (Id j = 0; j < fixed.column_count(); ++j) {
      if (!fixed.is_integer(j)) continue;
      if (x[j] < fixed.lower[j] || x[j] > fixed.upper[j]) return std::nullopt;
      fixed.lower[j] = fixed.upper[j] = x[j];
    }
    if (is_looking_for_any_) std::ranges::fill(fixed.cost, 0);
    if (!lazy_rows_.empty()) add_lazy_rows(fixed);
    lp::Simplex simplex(fixed, lp::Scaling::balanced(fixed));
    if (!last_basis_.empty()) simplex.set_basis(last_basis_);
    lp::Solution solution = simplex.solve(lp::Algorithm::dual, context_, repair_accuracy);
    last_basis_ = std::move(solution.basis);
    if (solution.status != Status::optimal) return std::nullopt;
    for (Id j = 0; j < fixed.column_count(); ++j)
      solution.x[j] = std::clamp(solution.x[j], fixed.lower[j], fixed.upper[j]);
    return is_feasible(solution.x) ? std::optional(std::move(solution.x)) : std::nullopt;
  }

  void add_lazy_rows(lp::Problem& problem) const {
    lp::SparseMatrix rows = problem.columns.transposed(problem.row_count());
    for (const ilp::Cut& row : lazy_rows_) {
      rows.add_line(row.terms);
      problem.row_lower.push_back(-infinity);
      problem.row_upper.push_back(row.bound);
    }
    problem.columns = rows.transposed(problem.column_count());
  }

  void consider_candidate(std::vector<double> x, bool is_start) {
    for (Id j = 0; j < problem_.column_count(); ++j) {
      x[j] = problem_.is_integer(j) ? std::round(x[j]) : std::clamp(x[j], problem_.lower[j], problem_.upper[j]);
    }
    if (!is_feasible(x)) {
      if (!complete(x)) return;
    } else if (breaks_lazy_constraints(x)) {
      if (!is_start || !complete(x)) return;
    } else if (is_start) {
      complete(x);
    }
    const double objective = is_looking_for_any_ ? 0 : problem_.objective(x);
    if (objective >= shared_.primal_bound) return;
    shared_.primal_bound = objective;
    best_ = std::move(x);
    shared_.report_dual_bound(bound_);
  }

  bool breaks_lazy_constraints(const std::vector<double>& x) {
    if (!options_.integer.lazy_constraints) return false;
    bool breaks = false;
    for (Constraint& given : options_.integer.lazy_constraints(Values<Column>(x))) {
      if (lazy_.column_count() == 0) {
        for (const Column column : program_.columns()) lazy_.add_variable({.name = program_.name(column)});
      }
      const Constraint& constraint = lazy_.constraint(lazy_.add_constraint(std::move(given), "lazy"));
      for (const auto& [side, bound] : {std::pair(1.0, constraint.upper), std::pair(-1.0, -constraint.lower)}) {
        ilp::Cut cut{.terms = {}, .bound = bound};
        double activity = 0;
        double size = 1;
        for (const auto [column, coefficient] : constraint.terms) {
          activity += cut.terms.emplace_back(lp::Entry{column.index(), side * coefficient}).value * x[column.index()];
          size = std::max(size, std::abs(coefficient * x[column.index()]));
        }
        if (activity <= bound + ilp::feasibility_tolerance * size) continue;
        shared_.lazy_rows.push_back(lazy_rows_.emplace_back(std::move(cut)));
        breaks = true;
      }
    }
    return breaks;
  }

  void conclude(const ilp::SearchResult& end) {
    ProgramSolution& solution = result_;
    if (!best_.empty() && end.status != Status::failed) {
      if (end.status == Status::optimal) polish();
      solution = lp::restore(program_, problem_, {.status = end.status, .x = best_});
    }
    result_.status = end.status;
    if (const double bound = std::min(end.bound, shared_.primal_bound); std::isfinite(bound))
      result_.bound = sign_ * bound + 0.0;
    if (end.status == Status::failed) result_.message = "the relaxation of some node could not be solved";
    if (end.status == Status::limit) {
      result_.message = context_.stop_reason().empty() ? "the node limit was reached" : context_.stop_reason();
    }
  }

  /// Presolve leaves rounding errors in the last digits of the continuous columns.
  void polish() {
    if (!std::ranges::all_of(problem_.integer, std::identity()) && complete(best_))
      shared_.primal_bound = problem_.objective(best_);
  }

  /// If the relaxation is unbounded, so is the program, unless it has no solution at all (Meyer, 1974).
  void explain_no_optimum() {
    ProgramSolution& solution = result_;
    Limits left = options_.limits;
    left.seconds = std::max(0.0, left.seconds - context_.seconds());
    left.iterations = std::max<std::int64_t>(0, context_.iterations_left());
    const ProgramResult relaxed = solve(relaxation(program_), {.limits = left, .presolve = options_.presolve});
    context_.count_iterations(relaxed.iterations);
    solution = {.status = relaxed.status, .farkas = relaxed.farkas};
    result_.message = relaxed.message;
    if (relaxed.status == Status::optimal && !best_.empty()) {
      solution = {.status = Status::failed};
      result_.message = "presolve found no optimum, although there is a solution";
    } else if (relaxed.status == Status::optimal) {
      result_.status = Status::infeasible;
    } else if (relaxed.status == Status::unbounded) {
      look_for_any_solution(relaxed.ray);
    }
    if (result_.status == Status::infeasible && result_.farkas.empty())
      result_.message = "the constraints can be met only with fractions";
  }

  void look_for_any_solution(const Values<Column>& ray) {
    if (options_.integer.lazy_constraints)
      throw InvalidInput("the relaxation must be bounded without the lazy constraints");
    is_looking_for_any_ = true;
    shared_.primal_bound = infinity;
    lp::Problem without_objective = problem_;
    std::ranges::fill(without_objective.cost, 0);
    without_objective.constant = 0;
    const Status status = best_.empty() && round_bounds() ? search(without_objective).status : Status::infeasible;
    if (!best_.empty()) {
      static_cast<ProgramSolution&>(result_) =
          lp::restore(program_, problem_, {.status = Status::unbounded, .x = best_});
      result_.ray = ray;
    } else if (status == Status::limit || status == Status::failed) {
      conclude({.status = status});
    } else {
      result_.status = Status::infeasible;
    }
  }

  const Program& program_;
  lp::Problem problem_;
  const ProgramOptions& options_;
  Context& context_;
  double sign_;
  ilp::SharedState shared_;
  std::vector<double> best_;
  double bound_ = -infinity;
  ProgramBasis last_basis_;
  Program lazy_;  ///< It validates and tidies what the callback returns.
  std::vector<ilp::Cut> lazy_rows_;
  bool is_looking_for_any_ = false;
  ProgramResult result_;
};

}  // namespace

ProgramResult solve_with_integers(const Program& program, const lp::Problem& problem, const ProgramOptions& options,
                                  Context& context) {
  if (const double gap = options.integer.gap; std::isnan(gap) || gap < 0 || gap > 1)
    throw InvalidInput("the gap must be from 0 to 1");
  return IntegerSolve(program, problem, options, context).run();
}

}  // namespace netopt
