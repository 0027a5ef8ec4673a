// Where each site goes on a map.
#pragma once

#include <string>
#include <vector>

#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

namespace netopt {

struct Layout {
  /// For each site, a point in the unit square, with y growing downwards.
  std::vector<Position> places{};
  /// Tells the reader what the places mean.
  std::string note{};
};

/// Follows the sites' positions where they have them, and otherwise the shape of the network.
Layout lay_out(const NetworkModel& model, const Plan& plan);

/// For each lane of the plan, whether it carries more than the traces that a floating-point method leaves everywhere.
std::vector<bool> lanes_in_use(const Plan& plan);

}  // namespace netopt
