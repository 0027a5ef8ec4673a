// Paths are shortest if their distances are feasible potentials, and every arc on them is tight.
#pragma once

#include <vector>

#include <netopt/check/network.hpp>

#include "support/integers.hpp"

namespace netopt {

template <class Number>
Verdict check_paths(const FlowProblem<Number>& network, Node source, const PathSolution& solution,
                    const CheckOptions& options);

/// Keeps its own lists of each node's arcs, so that a check takes time only for the nodes that the proof names.
template <class Number>
class RouteChecker {
 public:
  explicit RouteChecker(const FlowProblem<Number>& network);

  Verdict check(Node source, Node target, const SinglePathSolution& solution, const CheckOptions& options);

 private:
  struct ArcLists {
    std::vector<Id> first;
    std::vector<Id> next;
  };

  [[nodiscard]] bool is_searched(Node node) const { return place_[node.index()] != no_id; }
  [[nodiscard]] bool all_arcs(const ArcLists& lists, const std::vector<Node>& nodes, const auto& holds) const;
  [[nodiscard]] bool is_closed(const std::vector<Node>& nodes, bool forward) const;
  [[nodiscard]] std::optional<std::string> flaw_in_optimum(const auto& math, Node source, Node target,
                                                           const SinglePathSolution& solution,
                                                           const auto& slack_at) const;

  const FlowProblem<Number>& network_;
  ArcLists leaving_;
  ArcLists entering_;
  bool has_negative_costs_ = false;
  std::vector<Id> place_;  ///< In the `searched` of the solution at hand.
  std::vector<Node> placed_;
};

}  // namespace netopt
