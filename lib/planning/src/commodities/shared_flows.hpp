// Multicommodity flow in a network with nothing to open, as a linear program. `ship_most` takes two: the first delivers
// the most, and the second finds the cheapest point of the first one's optimal face.
#pragma once

#include <optional>

#include <netopt/planning/solve_commodities.hpp>

#include "design/search_state.hpp"

namespace netopt {

struct SharedFlows {
  /// If it is infeasible, its message names the limits that the commodities fight over.
  Routing routing{};
  std::optional<Decimal> bound{};
  /// That of the program.
  Guarantee guarantee = Guarantee::none;
};

SharedFlows solve_shared_flows(const CommodityModel& model, const CommodityOptions& options);

/// The digits that every double holds.
Decimal significant_digits_of(double value);

}  // namespace netopt
