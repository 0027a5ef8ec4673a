#include <netopt/graph/incidence.hpp>

#include <fmt/format.h>

#include <netopt/core/error.hpp>

#include "model/incidence_products.hpp"

namespace netopt {
namespace {

void require_lengths(const Network& network, std::size_t nodes, std::size_t arcs) {
  if (nodes == network.node_count() && arcs == network.arc_count()) return;
  throw InvalidInput(fmt::format("vectors for {} nodes and {} arcs do not fit a network of {} nodes and {} arcs", nodes,
                                 arcs, network.node_count(), network.arc_count()));
}

}  // namespace

void IncidenceOperator::multiply(std::span<const double> by_arc, std::span<double> by_node) const {
  require_lengths(*network_, by_node.size(), by_arc.size());
  net_outflow(network_->tails(), network_->heads(), by_arc, by_node);
}

void IncidenceOperator::multiply_transposed(std::span<const double> by_node, std::span<double> by_arc) const {
  require_lengths(*network_, by_node.size(), by_arc.size());
  drop_along_arcs(network_->tails(), network_->heads(), by_node, by_arc);
}

}  // namespace netopt
