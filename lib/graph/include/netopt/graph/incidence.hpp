#pragma once

#include <span>

#include <netopt/graph/network.hpp>

namespace netopt {

/// The incidence matrix A of a network, as an operator. The column of an arc has +1 at its tail and -1 at its head,
/// so a flow x is balanced if A x equals the supplies. `<netopt/graph/eigen.hpp>` has A as a matrix.
/// Vectors of the wrong length throw `InvalidInput`.
class IncidenceOperator {
 public:
  /// The network must outlive the operator.
  explicit IncidenceOperator(const Network& network) : network_(&network) {}

  /// A x: for each node, its outflow less its inflow.
  void multiply(std::span<const double> by_arc, std::span<double> by_node) const;
  /// A' y: for each arc, the value at its tail less that at its head.
  void multiply_transposed(std::span<const double> by_node, std::span<double> by_arc) const;

 private:
  const Network* network_;
};

}  // namespace netopt
