#include <fmt/format.h>

#include <algorithm>

#include <netopt/check/knapsack.hpp>
#include <netopt/core/error.hpp>

#include "flow/flow_checks.hpp"

namespace netopt {
namespace {

bool has_packing(const KnapsackProblem& problem) {
  Decimal lightest;
  for (const KnapsackItem& item : problem.items) {
    if (item.weight >= 0) continue;
    if (!item.copies) return true;
    lightest = lightest + (item.weight * *item.copies);
  }
  return lightest <= problem.capacity;
}

std::string flaw_of_packing(const KnapsackProblem& problem, const KnapsackSolution& solution) {
  if (solution.packed.size() != problem.items.size())
    return fmt::format("the packing has {} items, and the problem {}", solution.packed.size(), problem.items.size());
  Decimal profit;
  Decimal weight;
  for (std::size_t i = 0; i < problem.items.size(); ++i) {
    const KnapsackItem& item = problem.items[i];
    const std::int64_t packed = solution.packed[i];
    if (packed < 0 || packed > item.copies.value_or(packed))
      return fmt::format("item {} cannot be packed {} times", i + 1, packed);
    profit = profit + (item.profit * packed);
    weight = weight + (item.weight * packed);
  }
  if (weight > problem.capacity)
    return fmt::format("the weight is {}, and the capacity {}", weight.to_string(), problem.capacity.to_string());
  if (solution.objective != profit) return fmt::format("the profit is {}, not the objective", profit.to_string());
  if (solution.bound && *solution.bound < profit) return "the bound is less than the profit";
  if (solution.status == Status::optimal && solution.bound.value_or(profit) != profit)
    return "the profit falls short of the bound";
  return {};
}

std::string flaw_of(const KnapsackProblem& problem, const KnapsackSolution& solution) {
  const auto is_endless = [](const KnapsackItem& item) { return !item.copies && item.weight <= 0 && item.profit > 0; };
  switch (solution.status) {
    case Status::optimal:
    case Status::limit: return flaw_of_packing(problem, solution);
    case Status::infeasible: return has_packing(problem) ? "the lightest packing fits" : "";
    case Status::unbounded:
      if (!has_packing(problem)) return "no packing fits";
      return std::ranges::any_of(problem.items, is_endless) ? "" : "no item brings a profit without end";
    case Status::failed: break;
  }
  return "a failed solve claims nothing";
}

}  // namespace

Verdict check(const KnapsackProblem& problem, const KnapsackSolution& solution) {
  try {
    const std::string flaw = flaw_of(problem, solution);
    const Verdict verdict = verdict_on(flaw.empty() ? Flaw() : flaw, true);
    const bool rests_on_search = solution.status == Status::optimal || solution.status == Status::limit;
    return rests_on_search ? short_of_proof(verdict, true) : verdict;
  } catch (const Overflow&) {
    return {.flaw = "the sums need more than 128 bits"};
  }
}

}  // namespace netopt
