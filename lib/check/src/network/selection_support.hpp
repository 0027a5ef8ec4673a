// What the checkers of selections share.
#pragma once

#include <algorithm>
#include <vector>

#include <netopt/check/network.hpp>

#include "flow/arithmetic.hpp"
#include "support/context.hpp"

namespace netopt {

DataSum cost_of(const auto& network, const std::vector<Arc>& arcs) {
  marks_of(arcs, network.arc_count());
  return sum_of(arcs, [&](Arc arc) { return network.cost(arc); });
}

/// May throw `Stopped`.
template <ProblemNumber Number>
Verdict check(const GlobalCutProblem<Number>& problem, const Selection& solution, const CheckOptions& options,
              Context& context);

#define NETOPT_INSTANTIATE_CHECK(Problem)                                                      \
  template Verdict check(const Problem<std::int64_t>&, const Selection&, const CheckOptions&); \
  template Verdict check(const Problem<double>&, const Selection&, const CheckOptions&);

}  // namespace netopt
