#include <fmt/format.h>

#include <cmath>

#include <netopt/solve/knapsack.hpp>

#include "knapsack/normal_form.hpp"
#include "knapsack/rounding.hpp"
#include "support/exact_sum.hpp"
#include "support/record_verdict.hpp"

namespace netopt {
namespace {

/// Returns the method that had the last word.
KnapsackMethod improve(const knapsack::Instance& instance, KnapsackMethod method, knapsack::Packing& best,
                       Context& context) {
  using enum KnapsackMethod;
  if (method == automatic) {
    context.announce(name_of(core));
    knapsack::expand_core(instance, best, context);
    if (best.is_optimal() || !context.stop_reason().empty()) return core;
    method = branch_and_bound;
  }
  context.announce(name_of(method));
  if (method == core) knapsack::expand_core(instance, best, context);
  if (method == dynamic_programming) knapsack::dynamic_programming(instance, best, context);
  if (method == branch_and_bound) knapsack::branch_and_bound(instance, best, context);
  return method;
}

std::string_view why_stopped(KnapsackMethod method, const Context& context) {
  if (!context.stop_reason().empty()) return context.stop_reason();
  return method == KnapsackMethod::greedy ? "the greedy method does not search"
                                          : "the states outgrew their memory, or their profits 64 bits";
}

KnapsackResult solve_exactly(const KnapsackProblem& problem, const KnapsackOptions& options) {
  // The methods count in the units of the normal form, and the caller is told in its own.
  ProgressCallback report;
  Context context(options.limits, [&](const Progress& progress) { report(progress); });
  const knapsack::NormalForm form(problem);
  knapsack::Packing best = knapsack::pack_greedily(form.instance());
  report = [&](Progress progress) {
    const double objective = progress.objective.emplace(form.restore(best.profit).to_double());
    const double bound = progress.bound.emplace(form.restore(best.bound).to_double());
    progress.gap = (bound - objective) / std::max(1.0, magnitude(objective));
    if (options.progress) options.progress(progress);
  };

  KnapsackResult result;
  result.method = improve(form.instance(), options.method, best, context);
  if (!form.is_feasible()) {
    result.status = Status::infeasible;
    result.message = "even the lightest packing weighs more than the capacity";
  } else if (const auto endless = form.endless_item()) {
    result.status = Status::unbounded;
    result.message = fmt::format("item {} brings a profit, weighs nothing and has no limit", *endless + 1);
  } else {
    result.status = best.is_optimal() ? Status::optimal : Status::limit;
    result.objective = form.restore(best.profit);
    result.bound = form.restore(best.bound);
    result.packed = form.restore(best.copies);
    if (!best.is_optimal()) result.message = why_stopped(result.method, context);
  }

  const Verdict verdict = check(problem, result);
  record_verdict(verdict, result);
  if (!verdict.proved) {
    static_cast<KnapsackSolution&>(result) = {};
    result.message = "the answer did not pass its check: " + verdict.flaw;
  }
  result.iterations = context.iterations();
  result.seconds = context.seconds();
  return result;
}

/// Empty if the rounding has changed the answer by more than its last digits.
std::optional<KnapsackResult> solve_rounded(const KnapsackProblem& problem, const KnapsackOptions& options) {
  constexpr double max_rounding_share = 1e-12;
  KnapsackResult result = solve_exactly(knapsack::with_fewer_digits(problem), options);
  if (result.objective) {
    ExactSum sum;
    for (std::size_t i = 0; i < problem.items.size(); ++i) sum.add_product(problem.items[i].profit, result.packed[i]);
    const Decimal profit = sum.total().value;
    if (result.objective->to_double() - profit.to_double() > max_rounding_share * std::abs(profit.to_double()))
      return std::nullopt;
    result.objective = profit;
    if (result.status == Status::optimal) result.bound = profit;
  }
  record_verdict(check(problem, result), result);
  return result.verified ? std::optional(std::move(result)) : std::nullopt;
}

}  // namespace

KnapsackResult solve(const KnapsackProblem& problem, const KnapsackOptions& options) {
  try {
    return solve_exactly(problem, options);
  } catch (const knapsack::TooManyDigits&) {
    if (auto result = solve_rounded(problem, options)) return std::move(*result);
    throw;
  }
}

}  // namespace netopt
