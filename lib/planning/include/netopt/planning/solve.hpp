// From a network of sites and lanes to a plan.
#pragma once

#include <netopt/check/flow.hpp>
#include <netopt/check/plan.hpp>
#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>
#include <netopt/solve/flow_solver.hpp>

namespace netopt {

struct PlanOptions {
  Balance balance = Balance::exact;
  /// Not for a model with congestion curves.
  bool sensitivity = false;
  bool routes = false;
  /// A guess, with a flow for each lane and a potential for each site.
  std::optional<WarmStart> start{};
  FlowOptions flow{};
};

/// Solves the model and checks the answer. Throws `InvalidInput` for a model or options that make no sense.
Plan solve(const NetworkModel& model, const PlanOptions& options = {});

}  // namespace netopt
