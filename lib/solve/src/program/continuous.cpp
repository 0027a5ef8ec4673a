// The way of the data: program, problem, presolve, method, postsolve, the caller's terms, check. An answer that is
// short of full precision is sought again more carefully, and last in 384 bits.
#include "program/continuous.hpp"

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>

#include "crossover/crossover.hpp"
#include "general/interior_solve.hpp"
#include "multiprecision/lemke.hpp"
#include "presolve/presolve.hpp"
#include "program/as_network.hpp"
#include "program/classic_methods.hpp"
#include "program/out_of_precision.hpp"
#include "program/program_checks.hpp"
#include "program/quadratic_ray.hpp"
#include "simplex/simplex.hpp"
#include "support/record_verdict.hpp"

namespace netopt {
namespace {

using lp::Algorithm;
using lp::Scaling;

/// An answer that has passed the check already is refined only if that takes no more than about 10 ms, or a small part
/// of the time so far.
constexpr std::int64_t refinement_base_work = 400'000;
constexpr std::int64_t refinement_work_per_iteration = 50;

/// Within a wide margin over the tolerance of the gap.
bool agree(double objective, double exact) {
  return std::abs(objective - exact) <= 100 * default_tolerance * std::max(1.0, std::abs(exact));
}

class ContinuousSolve {
 public:
  ContinuousSolve(const Program& program, const ProgramOptions& options, ProgramMethod method, Context& context)
      : program_(program), options_(options), context_(context), problem_(lp::to_problem(program)), method_(method) {}

  ProgramResult run() && {
    using enum ProgramMethod;
    const bool may_be_network =
        options_.method == network_simplex || (options_.method == automatic && options_.start.empty());
    if (!may_be_network || !solve_network()) {
      context_.announce(name_of(method_));
      if (classic::is_asked_for(options_)) {
        solve_by_classical_method();
      } else {
        method_ == interior_point ? solve_by_interior_point() : solve_by_simplex();
      }
    }
    if (program_.is_quadratic()) result_.basis = {};
    result_.method = method_;
    return std::move(result_);
  }

 private:
  [[nodiscard]] Verdict examine(const ProgramSolution& solution) const {
    return classic::is_asked_for(options_) ? check(program_, solution) : check_as_convex(program_, solution);
  }

  bool solve_network() {
    const auto found = solve_as_network(problem_, FlowMethod::automatic, context_);
    if (!found && options_.method == ProgramMethod::network_simplex) {
      throw InvalidInput("network-simplex cannot handle this program, which is not a pure network");
    }
    if (!found) return false;
    const bool is_final = offer(*found);
    if (program_.is_quadratic()) {
      if (!is_final && result_.verified) refine(*found);
      return is_final || result_.verified;
    }
    method_ = is_final || result_.verified ? ProgramMethod::network_simplex : ProgramMethod::dual_simplex;
    if (!is_final) finish_by_simplex(found->basis);
    return true;
  }

  /// The method's own optimum may be cleaned up in its last digits, but not replaced by a better one.
  void solve_by_classical_method() {
    const lp::Solution found = classic::solve_continuous(program_, problem_, options_, context_);
    offer(found);
    if (result_.verified || found.status != Status::optimal) return;
    lp::LemkeWork work;
    const lp::Solution exact = lp::solve_by_lemke(problem_, found, context_, work);
    if (exact.objective && agree(problem_.objective(found.x), *exact.objective)) offer(exact);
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
    } else if (offer(found)) {
      return;
    } else if (program_.is_quadratic()) {
      const auto proof = result_.verified ? std::nullopt : prove_no_optimum(problem_, context_);
      if (!proof || !offer(*proof)) refine(found);
    } else if (!result_.verified) {
      method_ = ProgramMethod::dual_simplex;
      solve_by_simplex();
    }
  }

  [[nodiscard]] Algorithm algorithm() const {
    return method_ == ProgramMethod::primal_simplex ? Algorithm::primal : Algorithm::dual;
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
      offer(found);
    } else {
      finish_by_simplex(found.basis);
    }
  }

  /// On the whole problem, since the check is in the caller's scale.
  void finish_by_simplex(ProgramBasis basis) {
    lp::Solution last{.basis = std::move(basis)};
    const auto passes = [&](Scaling scaling, Algorithm first, double accuracy, const ProgramBasis& start) {
      lp::Simplex simplex(problem_, std::move(scaling));
      if (!start.empty()) simplex.set_basis(start);
      last = simplex.solve(first, context_, accuracy);
      if (offer(last)) return true;
      if (result_.verified) refine(last);
      return result_.verified;
    };
    constexpr double usual = lp::Simplex::default_accuracy;
    constexpr double tight = usual / 1000;
    const Scaling balanced = Scaling::balanced(problem_);
    if (passes(balanced, algorithm(), usual, last.basis)) return;
    // Unscaling may have magnified an error.
    if (passes(balanced, algorithm(), tight, last.basis)) return;
    // Beside a heavy penalty, the other costs may have been below the tolerance.
    if (const auto scaling = Scaling::ignoring_penalties(problem_);
        scaling && passes(*scaling, Algorithm::dual, usual, {}))
      return;
    // Without scaling the tolerances are those of the check.
    if (passes(Scaling::none(problem_), algorithm(), usual, last.basis)) return;
    // The basis itself may be ill conditioned.
    if (passes(balanced, algorithm() == Algorithm::dual ? Algorithm::primal : Algorithm::dual, tight, {})) return;
    refine(last);
  }

  void refine(const lp::Solution& start) {
    lp::LemkeWork work;
    if (result_.verified) work.limit = refinement_base_work + refinement_work_per_iteration * context_.iterations();
    const lp::Solution exact = lp::solve_by_lemke(problem_, start, context_, work);
    // Rounded data often contradicts itself in the last digits. An answer within the tolerance is then the one meant.
    if (exact.status == Status::infeasible && result_.verified && result_.status != Status::infeasible) return;
    if (is_refuted_by(exact)) result_ = {};
    offer(exact);
    if (exact.status == Status::infeasible && result_.status == Status::failed)
      offer({.status = Status::infeasible, .long_farkas = exact.long_farkas});
    if (result_.status == Status::failed) result_ = out_of_precision(program_, flaw_, method_);
  }

  /// An answer may have passed the check, and yet be known to be wrong.
  [[nodiscard]] bool is_refuted_by(const lp::Solution& exact) const {
    if ((exact.status != Status::optimal && exact.status != Status::unbounded) || !lp::is_in_range_for_lemke(problem_))
      return false;
    if (!exact.objective || !result_.objective) return exact.status != result_.status;
    const double objective = program_.sense() == Sense::minimize ? *result_.objective : -*result_.objective;
    return objective > *exact.objective && !agree(objective, *exact.objective);
  }

  /// Makes it the result, unless that has passed the check and this does not. Says whether it is the last word.
  bool offer(const lp::Solution& found) {
    if (found.status == Status::limit && result_.verified) return true;
    ProgramResult candidate{{lp::restore(program_, problem_, found), false, false, found.message}};
    if (found.status == Status::limit) keep_what_is_proved(candidate);
    const bool is_precise =
        found.status != Status::limit && !classic::is_asked_for(options_) && has_full_precision(program_, candidate);
    const Verdict verdict = is_precise ? verdict_on(std::nullopt, false) : examine(candidate);
    record_verdict(verdict, candidate);
    if (verdict.proved || found.status == Status::limit) {
      result_ = std::move(candidate);
    } else if (!result_.verified) {
      flaw_ = found.status == Status::failed ? found.message : verdict.flaw;
      result_.message = found.status == Status::failed ? flaw_ : "the answer did not pass its check: " + flaw_;
    }
    return is_precise || found.status == Status::limit;
  }

  /// A stopped method leaves a point that may be infeasible, and duals that may bound nothing.
  void keep_what_is_proved(ProgramResult& stopped) const {
    if (stopped.message.empty()) stopped.message = context_.stop_reason();
    if (!examine(stopped).proved) stopped.objective.reset();
    stopped.bound = dual_bound(program_, stopped);
    if (stopped.bound) return;
    stopped.dual = {};
    stopped.reduced_cost = {};
    if (stopped.objective) return;
    stopped.value = {};
    stopped.activity = {};
  }

  const Program& program_;
  const ProgramOptions& options_;
  Context& context_;
  lp::Problem problem_;
  ProgramMethod method_;
  ProgramResult result_;
  std::string flaw_;
};

}  // namespace

ProgramResult solve_continuous(const Program& program, const ProgramOptions& options, ProgramMethod method,
                               Context& context) {
  return ContinuousSolve(program, options, method, context).run();
}

}  // namespace netopt
