// The first of the two objectives of `ship_most`, in a program.
//
// A row for the total delivered would have a tolerance in which a small delivery could be dropped beside a great one.
// So the prices of the greatest delivery take its place. By complementary slackness, what any point delivers less is
// the sum of its distances from the bounds that have a price, each times that price.
#pragma once

#include <netopt/lp/program.hpp>

#include "plan/shared_limits.hpp"

namespace netopt {

/// Of a linear program with costs, whose own objective only guides the way.
ProgramResult maximize_delivery(Program program, const Expression& delivered, SharedLimits& limits);

// In these two, the first rows and columns of the program are those that the `maximum` was found for.

/// Leaves only the points that deliver as much.
void restrict_to_optimal_face(Program& program, const ProgramSolution& maximum);
/// Adds a column for each distance, and returns what a point delivers less.
Expression add_delivery_loss(Program& program, const ProgramSolution& maximum);

}  // namespace netopt
