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
/// leave from the node that has the site's own number, and its demand.
///
/// Unless the balance is exact, the network is a circulation. Sources draw what they ship from a store, and what the
/// demands receive goes back there. A supply is then a capacity, so one that never runs out enters no sum and rounds
/// nothing away. Saved proofs depend on the order of the nodes and arcs, which docs/plans.md fixes.
struct Expansion {
  struct SiteParts {
    Node entrance{};
    std::optional<Arc> passage{};   ///< From the entrance to the site's own node.
    std::optional<Arc> shipped{};   ///< From the store to the entrance.
    std::optional<Arc> received{};  ///< From the site's own node towards the store.
  };

  /// Throws `InvalidInput` for a model that makes no sense. Under `ship_most`, nothing need be delivered yet.
  explicit Expansion(const NetworkModel& model, Balance chosen = Balance::exact);

  /// For `ship_most`, and only once.
  void require_delivery(const Decimal& total);

  Balance balance;
  PlainNetwork network{};
  std::vector<SiteParts> sites{};
  /// For each lane, the arc that carries its negative flow, if its own arc cannot.
  std::vector<std::optional<Arc>> way_back{};
  /// The arcs of the lanes and the passages come first, and are the same under every balance.
  std::size_t transport_arc_count = 0;
  std::optional<Node> store{};
  /// Under `ship_most`, the arc by which all that is received returns to the store.
  std::optional<Arc> delivery{};

 private:
  void add_lanes(const NetworkModel& model);
  void add_store(const NetworkModel& model);
};

/// A `solution` of the expansion's network in the model's terms, with the proof in its published form. If the amounts
/// `were_rounded`, what that alone leaves over or short counts as nothing.
PlanSolution to_plan(const NetworkModel& model, const Expansion& expansion, FlowSolution solution,
                     bool were_rounded = false);

}  // namespace netopt
