// What a design decides, and the flow problem that remains once some of it is decided.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

namespace netopt {

/// A site or a lane that may stay closed.
struct Facility {
  std::variant<Node, Arc> part;
  Decimal fixed_cost{};
  Decimal min_lot{};
};

/// First the sites with a fixed cost, and then the lanes with a fixed cost or a minimum lot.
std::vector<Facility> facilities_of(const NetworkModel& model);

/// An undecided facility may carry any amount for nothing, which relaxes both of the other decisions.
enum class Decision : std::uint8_t { undecided, open, closed };

/// By facility.
using Choice = std::vector<Decision>;

/// The relaxation in which nothing is decided.
NetworkModel all_undecided(NetworkModel model);

/// The model without fixed costs and lots in which the choice holds. Empty if some lane's bounds then cross.
std::optional<NetworkModel> restricted(const NetworkModel& model, std::span<const Facility> facilities,
                                       const Choice& choice);

/// By facility, all that the `parts` of a plan move along it or through it.
std::vector<Decimal> loads_of(std::span<const Facility> facilities, std::span<const PlanSolution> parts);

/// Opens what has a load, and closes the rest.
Choice choice_in_use(std::span<const Decimal> loads);

/// `flow_cost` and the fixed costs of all that is open.
Decimal cost_with(std::span<const Facility> facilities, const Choice& choice, const Decimal& flow_cost);

}  // namespace netopt
