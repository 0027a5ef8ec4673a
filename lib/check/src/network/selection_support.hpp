// What the checkers of selections share.
#pragma once

#include <algorithm>
#include <vector>

#include <netopt/check/network.hpp>

#include "flow/arithmetic.hpp"
#include "support/context.hpp"

namespace netopt {

template <class Math>
typename Math::Value cost_of(const Math& math, const auto& network, const std::vector<Arc>& arcs) {
  marks_of(arcs, network.arc_count());
  typename Math::Value cost = 0;
  for (const Arc arc : arcs) cost = cost + math.of(network.cost(arc));
  return cost;
}

/// May throw `Stopped`.
template <ProblemNumber Number>
Verdict check(const GlobalCutProblem<Number>& problem, const Selection& solution, const CheckOptions& options,
              Context& context);

#define NETOPT_INSTANTIATE_CHECK(Problem)                                                      \
  template Verdict check(const Problem<std::int64_t>&, const Selection&, const CheckOptions&); \
  template Verdict check(const Problem<double>&, const Selection&, const CheckOptions&);

}  // namespace netopt
