// Runs branch and cut on a program, and is the one place that accepts solutions. A candidate's integers are fixed, the
// other columns are solved for again, and the whole is checked on the caller's own rows.
#include "program/integer.hpp"

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>

#include "program/completion.hpp"
#include "program/out_of_precision.hpp"
#include "search/strategy.hpp"
#include "support/dot_product.hpp"

namespace netopt {
namespace {

/// An integer column's bound that is this near a whole number is that number.
constexpr double bound_rounding_tolerance = 1e-9;
/// More than the check allows, so that a lazy constraint that has been taken up is never found broken again.
constexpr double lazy_roundoff = 1e-14;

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
                                (end.status == Status::optimal && !best_);
    has_no_optimum ? explain_no_optimum(end.status) : conclude(end);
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
    consider_candidate(start.to_doubles(), true);
  }

  ilp::SearchResult search(const lp::Problem& problem) {
    const ilp::SolutionCallback submit = [this](std::vector<double> x) { consider_candidate(std::move(x), false); };
    const ilp::SearchResult end = ilp::find_optimum(problem, shared_, submit);
    result_.nodes += end.nodes;
    return end;
  }

  [[nodiscard]] Verdict examine(const std::vector<double>& x, std::optional<double> objective = std::nullopt) const {
    return check(program_, {.status = Status::limit,
                            .objective = objective ? *objective : sign_ * problem_.objective(x),
                            .value = Values<Column>(x)});
  }

  /// With the best values that the integers allow the other columns.
  std::optional<Completion::Point> completed(const std::vector<double>& x) {
    for (Id j = 0; j < problem_.column_count(); ++j) {
      if (problem_.is_integer(j) && (x[j] < problem_.lower[j] || x[j] > problem_.upper[j])) return std::nullopt;
    }
    while (auto point = completion_.of(x, !is_looking_for_any_)) {
      if (is_looking_for_any_) point->objective = sign_ * problem_.objective(point->x);
      if (Verdict verdict = examine(point->x, point->objective); !verdict.proved) {
        last_flaw_ = std::move(verdict.flaw);
        break;
      }
      const std::size_t known = shared_.all_lazy_rows.size();
      if (!breaks_lazy_constraints(point->x)) return point;
      if (known == shared_.all_lazy_rows.size() || std::ranges::all_of(problem_.integer, std::identity())) break;
    }
    return std::nullopt;
  }

  void consider_candidate(std::vector<double> x, bool is_start) {
    if (!std::ranges::all_of(x, [](double value) { return std::isfinite(value); })) return;
    for (Id j = 0; j < problem_.column_count(); ++j) {
      x[j] = problem_.is_integer(j) ? std::round(x[j]) : std::clamp(x[j], problem_.lower[j], problem_.upper[j]);
    }
    const auto value_of = [&](double objective) { return is_looking_for_any_ ? 0 : sign_ * objective; };
    const double as_given = sign_ * problem_.objective(x);
    bool is_feasible = examine(x).proved;
    if (const std::size_t known = shared_.all_lazy_rows.size(); is_feasible && breaks_lazy_constraints(x)) {
      // A new row is for the search to take up. One that it has already is broken within its tolerance.
      if (!is_start && known < shared_.all_lazy_rows.size()) return;
      is_feasible = false;
    }
    if (is_feasible && !is_start && value_of(as_given) >= shared_.primal_bound) return;
    std::optional<Completion::Point> point = completed(x);
    // The time may be up, or the data may be met only within its own rounding.
    if (!point && is_feasible) point = {std::move(x), as_given};
    if (!point || value_of(point->objective) >= shared_.primal_bound) return;
    shared_.primal_bound = value_of(point->objective);
    best_ = std::move(point);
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
        DotProduct activity;
        double net_bound = bound;  // Without the part that only offsets a big M.
        for (const auto [column, coefficient] : constraint.terms) {
          const auto [j, a] = cut.terms.emplace_back(lp::Entry{column.index(), side * coefficient});
          activity.add(a, x[j]);
          if (problem_.is_integer(j)) net_bound -= a * x[j];
        }
        const double size = std::max(1.0, std::min(std::abs(bound), std::abs(net_bound)));
        if (activity.total() <= bound + ilp::feasibility_tolerance * size + lazy_roundoff * activity.magnitude())
          continue;
        if (std::ranges::count(shared_.all_lazy_rows, cut) == 0) shared_.all_lazy_rows.push_back(cut);
        shared_.lazy_rows.push_back(std::move(cut));
        breaks = true;
      }
    }
    return breaks;
  }

  [[nodiscard]] ProgramSolution best_as(Status status) const {
    if (!best_) return {.status = status};
    return lp::restore(program_, problem_, {.status = status, .x = best_->x, .objective = sign_ * best_->objective});
  }

  void conclude(const ilp::SearchResult& end) {
    if (end.status == Status::failed) {
      const std::int64_t nodes = result_.nodes;
      result_ = out_of_precision(
          program_, last_flaw_.empty() ? "a node of the search could not be settled" : last_flaw_, result_.method);
      result_.nodes = nodes;
      return;
    }
    static_cast<ProgramSolution&>(result_) = best_as(end.status);
    if (const double bound = std::min(end.bound, shared_.primal_bound); std::isfinite(bound))
      result_.bound = sign_ * bound + 0.0;
    if (end.status == Status::limit) {
      result_.message = context_.stop_reason().empty() ? "the node limit was reached" : context_.stop_reason();
    }
  }

  /// If the relaxation is unbounded, so is the program, unless it has no solution at all (Meyer, 1974).
  void explain_no_optimum(Status searched) {
    ProgramSolution& solution = result_;
    Limits left = options_.limits;
    left.seconds = std::max(0.0, left.seconds - context_.seconds());
    left.iterations = std::max<std::int64_t>(0, context_.iterations_left());
    const ProgramResult relaxed = solve(relaxation(program_), {.limits = left, .presolve = options_.presolve});
    context_.count_iterations(relaxed.iterations);
    solution = {.status = relaxed.status, .farkas = relaxed.farkas};
    result_.message = relaxed.message;
    const bool is_bounded = relaxed.status == Status::optimal || relaxed.status == Status::infeasible;
    if ((best_ && is_bounded) || (searched == Status::unbounded && relaxed.status == Status::optimal)) {
      conclude({.status = Status::failed});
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
    const Status status =
        !best_ && round_bounds() ? search(lp::without_objective(problem_)).status : Status::infeasible;
    if (best_) {
      static_cast<ProgramSolution&>(result_) = best_as(Status::unbounded);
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
  std::optional<Completion::Point> best_;
  double bound_ = -infinity;
  Program lazy_;  ///< It validates and tidies what the callback returns.
  Completion completion_{program_, lazy_, context_};
  std::string last_flaw_;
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
