#pragma once

#include <vector>

#include <netopt/planning/network_model.hpp>

#include "support/tolerance_scales.hpp"

namespace netopt::plan_check {

/// The scales of a flow problem with the model's lanes, and with these `amounts` for its supplies.
inline ToleranceScales scales_for(const NetworkModel& model, const std::vector<Decimal>& amounts) {
  struct AsFlowProblem {
    const NetworkModel& model;
    const std::vector<Decimal>& amounts;

    [[nodiscard]] IndexRange<Node> nodes() const { return IndexRange<Node>(amounts.size()); }
    [[nodiscard]] IndexRange<Arc> arcs() const { return model.arcs(); }
    [[nodiscard]] Decimal supply(Node node) const { return amounts[node.index()]; }
    [[nodiscard]] Decimal cost(Arc lane) const { return model.lane(lane).cost; }
    [[nodiscard]] Decimal lower(Arc lane) const { return model.lane(lane).lower; }
    [[nodiscard]] double quadratic(Arc lane) const { return model.lane(lane).quadratic; }
  };
  return tolerance_scales_of(AsFlowProblem{model, amounts});
}

}  // namespace netopt::plan_check
