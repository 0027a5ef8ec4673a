// The matrices of a network, for Eigen.
#pragma once

#include <Eigen/SparseCore>

#include <netopt/graph/network.hpp>

namespace netopt {

/// A row for each node and a column for each arc, with +1 at its tail and -1 at its head. A self-loop's is empty.
inline Eigen::SparseMatrix<double> incidence_matrix(const Network& network) {
  const auto arcs = static_cast<Eigen::Index>(network.arc_count());
  Eigen::SparseMatrix<double> matrix(static_cast<Eigen::Index>(network.node_count()), arcs);
  if (arcs == 0) return matrix;
  matrix.reserve(Eigen::VectorXi::Constant(arcs, 2));
  for (const Arc arc : network.arcs()) {
    if (network.tail(arc) == network.head(arc)) continue;
    matrix.insert(network.tail(arc).index(), arc.index()) = 1;
    matrix.insert(network.head(arc).index(), arc.index()) = -1;
  }
  matrix.makeCompressed();
  return matrix;
}

}  // namespace netopt
