// The way of the data: program, problem, presolve, method, postsolve, the caller's terms, check.
#include <array>

#include <fmt/format.h>

#include <netopt/core/error.hpp>
#include <netopt/solve/program.hpp>

#include "crossover/crossover.hpp"
#include "general/interior_solve.hpp"
#include "presolve/presolve.hpp"
#include "program/as_network.hpp"
#include "program/classic_methods.hpp"
#include "program/convexity.hpp"
#include "program/integer.hpp"
#include "program/program_checks.hpp"
#include "program/quadratic_ray.hpp"
#include "simplex/simplex.hpp"
#include "support/record_verdict.hpp"

namespace netopt {
namespace {

using lp::Algorithm;
using lp::Scaling;

/// The first row or column whose lower bound is above its upper one, in words.
std::optional<std::string> crossed_bounds(const Program& program) {
  const auto in_words = [&](auto key, const auto& bounded) {
    return fmt::format("{} has a lower bound of {} and an upper one of {}", program.label(key), bounded.lower,
                       bounded.upper);
  };
  for (const Column column : program.columns()) {
    if (const auto& variable = program.variable(column); variable.lower > variable.upper)
      return in_words(column, variable);
  }
  for (const Row row : program.rows()) {
    if (const auto& constraint = program.constraint(row); constraint.lower > constraint.upper)
      return in_words(row, constraint);
  }
  return std::nullopt;
}

class ProgramSolve {
 public:
  ProgramSolve(const Program& program, const ProgramOptions& options)
      : program_(program), options_(options), context_(options.limits, options.progress) {}

  ProgramResult run() && {
    try {
      find_answer();
    } catch (const Stopped&) {
      result_ = {{{.status = Status::limit}, false, false, std::string(context_.stop_reason()), result_.method}};
    }
    result_.iterations = context_.iterations();
    result_.seconds = context_.seconds();
    return std::move(result_);
  }

 private:
  void find_answer() {
    choose_method();
    if (auto cause = crossed_bounds(program_)) {
      result_.status = Status::infeasible;
      record_verdict(examine(result_), result_);
      result_.message = std::move(*cause);
    } else {
      problem_ = lp::to_problem(program_);
      program_.has_integers() ? search() : solve_continuous();
    }
  }

  [[nodiscard]] Verdict examine(const ProgramSolution& solution) const {
    return is_known_convex_ ? check_as_convex(program_, solution) : check(program_, solution);
  }

  void choose_method() {
    using enum ProgramMethod;
    if (classic::is_asked_for(options_)) {
      classic::require_suitable(program_, options_);
      result_.method = options_.method;
      return;
    }
    if (program_.has_integers()) {
      if (program_.is_quadratic()) throw InvalidInput("a program with integers must have a linear objective");
      if (options_.method != automatic && options_.method != branch_and_cut) {
        throw InvalidInput(fmt::format("{} cannot handle integers: use branch-and-cut, or solve the relaxation",
                                       name_of(options_.method)));
      }
      result_.method = branch_and_cut;
      return;
    }
    if (options_.integer.lazy_constraints) throw InvalidInput("lazy constraints need a program with integers");
    result_.method = options_.method;
    if (result_.method == automatic) result_.method = program_.is_quadratic() ? interior_point : dual_simplex;
    is_known_convex_ = lp::is_convex(program_, context_);
    if (!is_known_convex_) {
      throw InvalidInput(program_.sense() == Sense::minimize
                             ? "the objective is not convex, so a minimum could not be proved"
                             : "the objective is not concave, so a maximum could not be proved");
    }
    if (program_.is_quadratic() && result_.method != interior_point) {
      throw InvalidInput(
          fmt::format("{} cannot handle a quadratic objective: use interior-point", name_of(result_.method)));
    }
    if (result_.method == branch_and_cut) result_.method = dual_simplex;  // Its root is all there is to do.
  }

  void search() {
    context_.announce(name_of(result_.method));
    result_ = (classic::is_asked_for(options_) ? classic::search : solve_with_integers)(program_, problem_, options_,
                                                                                        context_);
    const Verdict verdict = examine(result_);
    record_verdict(verdict, result_);
    if (verdict.proved || (result_.value.empty() && result_.farkas.empty())) return;
    result_ = {{{.status = Status::failed},
                false,
                false,
                "the answer did not pass its check: " + verdict.flaw,
                result_.method}};
  }

  void solve_continuous() {
    using enum ProgramMethod;
    const bool may_be_network =
        options_.method == network_simplex || (options_.method == automatic && options_.start.empty());
    if (may_be_network && solve_network()) return;
    context_.announce(name_of(result_.method));
    if (classic::is_asked_for(options_)) {
      accept(classic::solve_continuous(program_, problem_, options_, context_));
    } else {
      result_.method == interior_point ? solve_by_interior_point() : solve_by_simplex();
    }
  }

  bool solve_network() {
    const auto found = solve_as_network(problem_, FlowMethod::automatic, context_);
    if (!found && options_.method == ProgramMethod::network_simplex) {
      throw InvalidInput("network-simplex cannot handle this program, which is not a pure network");
    }
    const bool is_solved = found && accept(*found);
    if (!program_.is_quadratic())
      result_.method = is_solved ? ProgramMethod::network_simplex : ProgramMethod::dual_simplex;
    return is_solved;
  }

  /// The trace speaks of the caller's objective.
  [[nodiscard]] lp::InteriorRequest interior_request() const {
    if (!options_.trace) return {};
    return {.trace = [this](IterationRecord record) {
      for (double* value : {&record.objective, &record.bound}) *value *= program_.sense() == Sense::minimize ? 1 : -1;
      options_.trace(record);
    }};
  }

  void solve_by_interior_point() {
    const bool ends_inside = program_.is_quadratic() || !options_.crossover;
    const auto to_vertex = [&](const lp::Problem& problem) {
      const lp::Solution inside = lp::solve_interior_point(problem, interior_request(), context_);
      return inside.status == Status::optimal ? lp::cross_over(problem, inside, context_) : inside;
    };
    lp::Solution found;
    if (ends_inside) {
      lp::InteriorRequest request = interior_request();
      request.accepts = [&](const lp::Solution& point) {
        return examine(lp::restore(program_, problem_, point)).proved;
      };
      found = lp::solve_interior_point(problem_, request, context_);
    } else {
      auto presolved = solve_presolved(to_vertex);
      found = presolved ? std::move(*presolved) : to_vertex(problem_);
    }

    if (found.status == Status::optimal && !ends_inside) {
      finish(found);
    } else if (!accept(found)) {
      fall_back_on_simplex();
    }
  }

  void fall_back_on_simplex() {
    if (!program_.is_quadratic()) {
      result_.method = ProgramMethod::dual_simplex;
      solve_by_simplex();
    } else if (const auto proof = prove_no_optimum(problem_, context_); !proof || !accept(*proof)) {
      result_.message = "the interior-point method stalled short of the accuracy that the check asks for";
    }
  }

  [[nodiscard]] Algorithm algorithm() const {
    return result_.method == ProgramMethod::primal_simplex ? Algorithm::primal : Algorithm::dual;
  }

  /// Empty if presolve is off, or if the problem has no optimum, whose proof must come from the whole of it.
  std::optional<lp::Solution> solve_presolved(const auto& method) {
    const auto presolved = options_.presolve ? lp::Presolved::of(problem_, context_) : std::nullopt;
    if (!presolved) return std::nullopt;
    lp::Solution solution = method(presolved->problem());
    const bool has_point = solution.x.size() == presolved->problem().column_count();
    if (solution.status == Status::limit && !has_point) return solution;
    if (solution.status != Status::optimal && solution.status != Status::limit) return std::nullopt;
    return presolved->postsolve(std::move(solution));
  }

  void solve_by_simplex() {
    if (!options_.start.empty()) {
      finish_by_simplex(options_.start);
      return;
    }
    const auto found = solve_presolved([&](const lp::Problem& reduced) {
      return lp::Simplex(reduced, Scaling::balanced(reduced)).solve(algorithm(), context_);
    });
    finish(found.value_or(lp::Solution()));
  }

  void finish(const lp::Solution& found) {
    if (found.status == Status::limit) {
      accept(found);
    } else {
      finish_by_simplex(found.basis);
    }
  }

  /// On the whole problem. The check is in the caller's scale, so an answer that fails it is sought again more
  /// carefully.
  void finish_by_simplex(ProgramBasis basis) {
    struct Attempt {
      bool scaled = true;
      double accuracy = lp::Simplex::default_accuracy;
      bool other_algorithm_afresh = false;
    };
    constexpr std::array attempts{
        Attempt{}, Attempt{.accuracy = 1e-12},                       // Unscaling may have magnified an error.
        Attempt{.scaled = false},                                    // The tolerances are then those of the check.
        Attempt{.accuracy = 1e-11, .other_algorithm_afresh = true},  // The basis itself may be ill conditioned.
    };
    for (const Attempt attempt : attempts) {
      lp::Simplex simplex(problem_, attempt.scaled ? Scaling::balanced(problem_) : Scaling::none(problem_));
      if (!basis.empty() && !attempt.other_algorithm_afresh) simplex.set_basis(basis);
      const bool dual = (algorithm() == Algorithm::dual) != attempt.other_algorithm_afresh;
      const lp::Solution solution =
          simplex.solve(dual ? Algorithm::dual : Algorithm::primal, context_, attempt.accuracy);
      if (accept(solution)) return;
      basis = solution.basis;
    }
  }

  /// Makes it the result, and says whether that is the last word. Otherwise the result is a failure.
  bool accept(const lp::Solution& found) {
    ProgramSolution& solution = result_;
    solution = lp::restore(program_, problem_, found);
    result_.message = found.message;
    if (solution.status == Status::limit) keep_what_is_proved();
    if (solution.status == Status::failed) return false;
    const Verdict verdict = examine(solution);
    record_verdict(verdict, result_);
    if (verdict.proved || solution.status == Status::limit) return true;
    solution = {.status = Status::failed};
    result_.message = "the answer did not pass its check: " + verdict.flaw;
    return false;
  }

  /// A stopped method leaves a point that may be infeasible, and duals that may bound nothing.
  void keep_what_is_proved() {
    if (result_.message.empty()) result_.message = context_.stop_reason();
    if (!examine(result_).proved) result_.objective.reset();
    result_.bound = dual_bound(program_, result_);
    if (result_.bound) return;
    result_.dual = {};
    result_.reduced_cost = {};
    if (result_.objective) return;
    result_.value = {};
    result_.activity = {};
  }

  const Program& program_;
  const ProgramOptions& options_;
  Context context_;
  lp::Problem problem_;
  ProgramResult result_;
  bool is_known_convex_ = false;
};

}  // namespace

ProgramResult solve(const Program& program, const ProgramOptions& options) {
  return ProgramSolve(program, options).run();
}

Program relaxation(Program program) {
  for (const Column column : program.columns()) {
    VariableData variable = program.variable(column);
    if (std::exchange(variable.integer, false)) program.set_variable(column, std::move(variable));
  }
  return program;
}

}  // namespace netopt
