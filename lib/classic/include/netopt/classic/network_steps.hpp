// The steps of the textbook methods on networks, in exact decimals. docs/steps.md has their rules.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include <netopt/core/control.hpp>
#include <netopt/core/decimal.hpp>
#include <netopt/core/observer.hpp>
#include <netopt/graph/network.hpp>

namespace netopt::classic {

/// A basis (T, L, U) that the network simplex method has reached, and the pivot that leaves it.
struct TreeStep {
  /// In the auxiliary network, an artificial node comes after the others, and so does an arc to or from it for each
  /// node.
  bool is_auxiliary = false;
  std::vector<Arc> tree{};
  std::vector<Arc> at_upper{};
  std::vector<Decimal> flow{};
  std::vector<Decimal> potential{};
  Decimal cost{};
  bool flow_feasible = false;
  bool flow_degenerate = false;
  bool potential_feasible = false;
  bool potential_degenerate = false;

  std::optional<Arc> entering{};
  /// The entering arc itself, if that goes from one bound to the other.
  std::optional<Arc> leaving{};
  Decimal theta{};
};

/// The labels of a path method: after a round, after a node was scanned, or before a pivot.
struct LabelStep {
  /// Empty for a node that is not reached.
  std::vector<std::optional<Decimal>> distance{};
  std::vector<std::optional<Arc>> last_arc{};
  std::optional<Node> scanned{};
  std::optional<Arc> entering{};
  /// Empty if the entering arc closes a negative cycle.
  std::optional<Arc> leaving{};
};

/// An augmenting path, which may run against some of its arcs.
struct AugmentStep {
  std::vector<Node> nodes{};
  std::vector<Arc> arcs{};
  Decimal amount{};
  /// With this path.
  Decimal total{};
};

using NetworkStep = std::variant<TreeStep, LabelStep, AugmentStep>;

struct NetworkOptions {
  /// Where a simplex method starts: a spanning tree, and for flows the other arcs that are full.
  std::vector<Arc> tree{};
  std::vector<Arc> at_upper{};
  Limits limits{};
  Observer<NetworkStep> observer{};
};

}  // namespace netopt::classic
