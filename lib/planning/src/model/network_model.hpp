#pragma once

#include <string_view>

#include <netopt/planning/network_model.hpp>

namespace netopt {

/// Throws `InvalidInput` for data that makes no sense in any model.
void validate_network(const NetworkModel& model);
/// Also throws for what a design cannot have.
void validate_design(const NetworkModel& model);

/// Throws `InvalidInput` if some lane has a congestion curve, and says that it "cannot go with" `what`.
void refuse_congestion(const NetworkModel& model, std::string_view what);

/// Supplies less demands.
Decimal net_supply(const NetworkModel& model);

}  // namespace netopt
