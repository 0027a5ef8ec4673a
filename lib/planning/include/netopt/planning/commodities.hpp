// Several kinds of goods that share the sites and lanes of one network: a multicommodity flow problem.
#pragma once

#include <string>
#include <vector>

#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

namespace netopt {

struct Commodity {
  std::string name{};
  /// For each site. Positive at a source, negative where there is demand.
  std::vector<Decimal> supply{};
};

/// Capacities, lower bounds and minimum lots hold for all commodities together, and fixed costs are paid once.
/// The supplies of the network's own sites must be 0.
struct CommodityModel {
  NetworkModel network{};
  std::vector<Commodity> commodities{};

  /// The network with the supplies of one commodity.
  [[nodiscard]] NetworkModel alone(std::size_t commodity) const {
    NetworkModel model = network;
    for (std::size_t i = 0; i < model.sites.size(); ++i) model.sites[i].supply = commodities.at(commodity).supply.at(i);
    return model;
  }
};

struct CommodityPlan {
  /// Of all commodities together. It has no `proof`, routes or sensitivity.
  Plan total{};
  /// The lanes and sites of each. If the model is infeasible, each one's own plan as if it had the network to itself.
  std::vector<PlanSolution> by_commodity{};
};

}  // namespace netopt
