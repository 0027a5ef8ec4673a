// The loop around the primal-dual interior-point method for programs: scaling, termination, and the search for a
// certificate of infeasibility. path_following.hpp has the iteration.
//
// Our own: there is no homogeneous embedding. When the dual objective runs away, the method runs again without costs,
// and its duals become a Farkas ray. An optimum is whatever the caller's check accepts.
#pragma once

#include <functional>

#include <netopt/ip/options.hpp>

#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt::lp {

struct InteriorRequest {
  /// Shown optima that are ever more accurate, until it takes one. If it is empty, a crossover is to
  /// follow, and the first point that is near enough for that is returned.
  std::function<bool(const Solution&)> accepts{};
  Observer<IterationRecord> trace{};
};

/// The interior-point method for any linear or convex quadratic problem. `infeasible` and `unbounded` are what the
/// iterates suggest, and need a proof. After `failed` and `limit`, x and y are the best that were reached.
Solution solve_interior_point(const Problem& problem, const InteriorRequest& request, Context& context);

}  // namespace netopt::lp
