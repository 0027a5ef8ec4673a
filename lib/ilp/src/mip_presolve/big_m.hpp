// Numbers that the tolerances of a search cannot bear, and coefficient tightening (Savelsbergh, 1994) that is safe for
// them. Both take a few passes over the matrix.
#pragma once

#include <cstdint>

#include "program/problem.hpp"

namespace netopt::ilp {

/// How near the range of a problem's numbers comes to the inverse of the tolerances.
enum class Conditioning : std::uint8_t { plain, fair, poor };

/// The greatest ratio of two coefficients in one row.
double widest_row_range(const lp::Problem& problem);
Conditioning conditioning_of(const lp::Problem& problem);

/// With the bounds that the rows imply for all solutions up to `primal_bound`, and each big M no greater than those
/// bounds need. The constants are worked out in exact decimals, and all else is rounded outwards. If it `has_all_rows`,
/// and none is lazy, it also cuts off values that no optimum needs.
lp::Problem with_tight_big_m(lp::Problem problem, double primal_bound, bool has_all_rows);

}  // namespace netopt::ilp
