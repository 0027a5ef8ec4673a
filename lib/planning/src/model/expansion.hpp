#pragma once

#include <optional>
#include <vector>

#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

#include "model/network_model.hpp"
#include "model/plain_network.hpp"

namespace netopt {

/// The plain network that a model stands for, and where each part of the model went.
///
/// A site with a capacity is two nodes (node splitting). Lanes arrive at its entrance, which also has its supply. They
/// leave from the node that has the site's own number, and its demand. Unequal totals are evened out by two dummy
/// nodes, the store and the lack. Saved proofs depend on the order of the nodes and arcs, which docs/plans.md fixes.
struct Expansion {
  struct SiteParts {
    Node entrance{};
    std::optional<Arc> passage{};    ///< From the entrance to the site's own node.
    std::optional<Arc> left_over{};  ///< From the entrance to the store.
    std::optional<Arc> short_by{};   ///< From the lack to the site's own node.
  };

  /// Throws `InvalidInput` for a model that makes no sense. Under `ship_most`, the total shortfall is not yet limited.
  explicit Expansion(const NetworkModel& model, Balance chosen = Balance::exact);

  Balance balance;
  PlainNetwork network{};
  std::vector<SiteParts> sites{};
  /// For each lane, the arc that carries its negative flow, if its own arc cannot.
  std::vector<std::optional<Arc>> way_back{};
  /// Takes the supply that stays.
  std::optional<Node> store{};
  /// From the store to the lack, the node that makes up for demand that is not met.
  std::optional<Arc> shortfall{};

 private:
  void add_lanes(const NetworkModel& model);
  void add_slack(const NetworkModel& model);
};

/// The flows and the cycle of `solution` in the model's terms.
PlanSolution to_plan(const NetworkModel& model, const Expansion& expansion, FlowSolution solution);

}  // namespace netopt
