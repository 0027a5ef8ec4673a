// Lemke's complementary pivoting (1965) on the Karush-Kuhn-Tucker conditions of a linear or convex quadratic problem,
// with bounds, from any start, and in 384 bits. For a linear problem it is Dantzig's self-dual parametric simplex.
//
// The right-hand sides and the costs are first shifted so that the start is optimal. Pivots then take the shift back.
// They are few if the start is nearly right, and exponentially many at worst. Each takes one solve with a sparse
// factor.
//
// Our own: it has no tolerances (see big_float.hpp), and reads each double as its shortest decimal. So it finishes what
// a method in doubles cannot, and its answer is the exact one, rounded.
#pragma once

#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt::lp {

/// About 20 ns each.
struct LemkeWork {
  std::int64_t limit = largest<std::int64_t>;
  std::int64_t done = 0;
};

/// Whether the numbers span few enough digits for an answer to be believed without a check.
bool is_in_range_for_lemke(const Problem& problem);

/// Starts from the basis of `start`, or else from its x and y, or else from scratch. The status is `limit`, with
/// nothing else, if the context or the work stops it.
Solution solve_by_lemke(const Problem& problem, const Solution& start, Context& context, LemkeWork& work);

}  // namespace netopt::lp
