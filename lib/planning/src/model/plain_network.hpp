#pragma once

#include <optional>
#include <vector>

#include <netopt/core/decimal.hpp>
#include <netopt/graph/flow_problem.hpp>

namespace netopt {

/// A flow problem in decimals, which has yet to settle on a number type.
struct PlainNetwork {
  struct Link {
    Node tail{};
    Node head{};
    Decimal cost{};
    std::optional<Decimal> capacity = unlimited;
    Decimal lower{};
    double quadratic = 0;
  };

  std::vector<Decimal> supply{};
  std::vector<Link> arcs{};

  Node add_node(const Decimal& amount = {}) {
    supply.push_back(amount);
    return Node(supply.size() - 1);
  }
  Arc add_arc(const Link& arc) {
    arcs.push_back(arc);
    return Arc(arcs.size() - 1);
  }

  /// In integers if all numbers are whole.
  [[nodiscard]] AnyFlowProblem problem() const;
  [[nodiscard]] FlowProblem<double> problem_in_doubles() const;
};

}  // namespace netopt
