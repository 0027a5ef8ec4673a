// On a large network a handful of arcs cut short the step that all the others could take. So the step goes past the
// boundary, and those few are put back inside. That leaves small residuals, which the next Newton step removes with the
// rest. The aim is that of Gondzio's centrality correctors (1996), but no further system is solved: it takes O(m) time
// for m columns. The rule for the length is our own.
#pragma once

#include <optional>

#include "iteration/workspace.hpp"

namespace netopt {

/// The gap x'z + s'w after a step of equal length in all variables.
struct GapAlongStep {
  double now = 0;
  double slope = 0;
  double curvature = 0;

  [[nodiscard]] double at(double step) const { return now + step * (slope + step * curvature); }
};

/// Moves `point` along `delta` by more than `plain_step`, which stays inside, and returns how far. Does nothing if
/// every longer step would cross the boundary by too much.
std::optional<double> take_projected_step(Point& point, const Point& delta, double plain_step, const GapAlongStep& gap,
                                          Workspace& work);

}  // namespace netopt
