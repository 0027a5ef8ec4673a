// What surrounds the method in each solve of a network problem.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include <netopt/core/error.hpp>
#include <netopt/solve/network.hpp>

#include "flow/scaled_problem.hpp"
#include "support/context.hpp"
#include "support/record_verdict.hpp"

namespace netopt {

/// A network in whole numbers: itself, or a `ScaledProblem` made from it.
template <class Number>
class WholeNumbers {
 public:
  explicit WholeNumbers(const FlowProblem<Number>& network, ScaledProblem::HugeCapacities /*huge*/ = {})
      : network_(network) {}

  [[nodiscard]] const FlowProblem<Number>& get() const { return network_; }
  [[nodiscard]] static Units units() { return {}; }
  [[nodiscard]] static Rounding rounding() { return {}; }

 private:
  const FlowProblem<Number>& network_;
};

template <>
class WholeNumbers<double> : public ScaledProblem {
 public:
  explicit WholeNumbers(const FlowProblem<double>& network, HugeCapacities huge = {}) : ScaledProblem(network, huge) {}

  [[nodiscard]] const ScaledProblem& get() const { return *this; }
};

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

/// Ends a solve: `examine(options)` checks the solution, and a solution that does not pass is dropped.
template <class Solution, class Method>
void certify(NetworkResult<Solution, Method>& result, Context& context, const auto& examine) {
  // Rounded data has no exact proof. This is the tolerance of flows.
  constexpr double rounded_tolerance = 1e-8;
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
    }
  }
  result.iterations += context.iterations();
  result.seconds = context.seconds();
}

#define NETOPT_INSTANTIATE_SOLVE(Problem, Answer, Method)                           \
  template Answer solve(const Problem<std::int64_t>&, const SolveOptions<Method>&); \
  template Answer solve(const Problem<double>&, const SolveOptions<Method>&);

}  // namespace netopt
