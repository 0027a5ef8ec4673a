// What surrounds the method in each solve of a network problem.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include <netopt/core/error.hpp>
#include <netopt/solve/network.hpp>

#include "flow/relevance.hpp"
#include "flow/scaled_problem.hpp"
#include "support/context.hpp"
#include "support/exact_sum.hpp"
#include "support/record_verdict.hpp"

namespace netopt {

/// A network in whole numbers: itself, or a `ScaledProblem` made from it. Its supplies play no part.
template <class Number>
class WholeNumbers {
 public:
  explicit WholeNumbers(const FlowProblem<Number>& network, double /*cost*/ = 0, double /*capacity*/ = 0)
      : network_(network) {}

  [[nodiscard]] const FlowProblem<Number>& get() const { return network_; }
  [[nodiscard]] static Units units() { return {}; }
  [[nodiscard]] static Rounding rounding() { return {}; }
  [[nodiscard]] static bool loses_cost_digits() { return false; }
  [[nodiscard]] static bool loses_amount_digits() { return false; }
  [[nodiscard]] static CostWindow cost_window() { return {}; }
  [[nodiscard]] static bool gains_digits_below_capacity(double /*capacity*/) { return false; }

 private:
  const FlowProblem<Number>& network_;
};

template <>
class WholeNumbers<double> : public ScaledProblem {
 public:
  /// No cost and no capacity above these is relevant.
  explicit WholeNumbers(const FlowProblem<double>& network, double cost = HUGE_VAL, double capacity = 0)
      : ScaledProblem(network, {.cost = cost, .capacity = capacity, .supplies = false}) {}

  [[nodiscard]] const ScaledProblem& get() const { return *this; }
};

/// The greatest of `size_of(arc)` and 0.
double greatest_of(const auto& arcs, const auto& size_of) {
  double greatest = 0;
  for (const Arc arc : arcs) greatest = std::max(greatest, static_cast<double>(size_of(arc)));
  return greatest;
}

/// The sum of `datum_of(arc)`, as far as 128 bits hold its digits.
ExactSum::Total total_of(const std::vector<Arc>& arcs, const auto& datum_of) {
  ExactSum total;
  for (const Arc arc : arcs) total.add_product(datum_of(arc), 1);
  return total.total();
}

template <class Number>
Decimal capacity_of(const FlowProblem<Number>& network, const std::vector<Arc>& cut) {
  return total_of(cut, [&](Arc arc) { return network.capacity(arc).value_or(0); }).value;
}

template <class Method>
Context context_for(const SolveOptions<Method>& options) {
  return Context(options.limits, options.progress, options.threads);
}

inline void require_node(const Network& network, Node node, std::string_view what) {
  if (network.contains(node)) return;
  throw InvalidInput(fmt::format("{} is node {}, but the network has {} nodes, counted from 0", what, node.index(),
                                 network.node_count()));
}

template <class Number>
void require_no_lower_bounds(const FlowProblem<Number>& network) {
  const auto arcs = network.arcs();
  const auto bounded = std::ranges::find_if(arcs, [&](Arc arc) { return network.lower(arc) != 0; });
  if (bounded != arcs.end())
    throw InvalidInput(
        fmt::format("arc {} has a lower bound, which only minimum-cost flows allow", (*bounded).index()));
}

/// Rounded data has no exact proof. This is the tolerance of flows.
inline constexpr double rounded_tolerance = 1e-8;

/// Ends a solve: `examine(options)` checks the solution, and a solution that does not pass is dropped.
template <class Solution, class Method>
void certify(NetworkResult<Solution, Method>& result, const auto& network, Context& context, const auto& examine) {
  if (std::isinf(result.objective.value_or(0).to_double())) {
    static_cast<Solution&>(result) = {};
    result.message = lack_of_precision(network, "the objective is beyond the range of a double");
  }
  Verdict verdict;
  if (result.status != Status::limit && result.status != Status::failed) {
    const auto finished = unless_stopped(
        [&] { return examine(CheckOptions{.tolerance = result.rounding.any() ? rounded_tolerance : 0}); });
    verdict = finished.value_or(Verdict());
    if (!finished) result.status = Status::limit;
  }
  if (result.status == Status::limit) {
    static_cast<Solution&>(result) = {.status = Status::limit};
    if (result.message.empty()) result.message = context.stop_reason();
  } else if (result.status != Status::failed) {
    record_verdict(verdict, result);
    if (!verdict.proved) {
      static_cast<Solution&>(result) = {};
      result.message = "the answer did not pass its check: " + verdict.flaw;
      if (result.rounding.any()) result.message = lack_of_precision(network, result.message);
    }
  }
  result.iterations += context.iterations();
  result.seconds = context.seconds();
}

#define NETOPT_INSTANTIATE_SOLVE(Problem, Answer, Method)                           \
  template Answer solve(const Problem<std::int64_t>&, const SolveOptions<Method>&); \
  template Answer solve(const Problem<double>&, const SolveOptions<Method>&);

}  // namespace netopt
