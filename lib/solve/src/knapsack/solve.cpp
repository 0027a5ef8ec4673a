#include <fmt/format.h>

#include <netopt/solve/knapsack.hpp>

#include "knapsack/normal_form.hpp"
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

}  // namespace

KnapsackResult solve(const KnapsackProblem& problem, const KnapsackOptions& options) {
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

}  // namespace netopt
