// Recognizes a problem whose matrix is the incidence matrix of a network, up to the signs of its rows, and sees it as a
// circulation. The signs come from a union-find with parities, in nearly linear time. Recovering a basis from optimal
// potentials takes O(m log m) for m edges.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "program/problem.hpp"

namespace netopt {

/// Node i is row i, and one more node is the root. Edge j is column j, with the root for each end that it lacks. After
/// the columns each row has an edge, between the root and its node, that carries its activity.
struct Circulation {
  struct Edge {
    Id tail;
    Id head;
    double lower;
    double upper;
    double cost = 0;
  };

  /// Empty unless negating some rows leaves nothing in any column but a 1 and a -1, or less.
  static std::optional<Circulation> of(const lp::Problem& problem);

  [[nodiscard]] Id root() const { return count_of(sign); }
  [[nodiscard]] Id column_count() const { return count_of(edges) - root(); }

  /// A spanning tree, from an optimal flow and potentials. It is dual feasible, and optimal if the flow is a vertex.
  [[nodiscard]] ProgramBasis basis(std::span<const double> flow, std::span<const double> potential) const;

  std::vector<Edge> edges;
  /// For each row, 1 if its activity is the net outflow of its node over the columns, and -1 if it is the net inflow.
  std::vector<double> sign;
};

}  // namespace netopt
