// The exact preconditioner: a supernodal sparse factorization of the Laplacian, grounded at one node of each component.
#include <fmt/format.h>

#include <vector>

#include "laplacian/preconditioner.hpp"
#include "ldl/sparse_ldl.hpp"
#include "trees/disjoint_sets.hpp"

namespace netopt {
namespace {

/// For each node, the edges that meet it.
lp::SparseMatrix edges_by_node(const EdgeEnds& ends) {
  lp::SparseMatrix nodes_by_edge;
  for (Id edge = 0; edge < ends.tail.size(); ++edge) {
    for (const Id node : {ends.tail[edge], ends.head[edge]}) nodes_by_edge.add(node, 1);
    nodes_by_edge.end_line();
  }
  return nodes_by_edge.transposed(ends.node_count);
}

/// On a random network the factor fills in, and a solve would take hours.
lp::Supernodes shape_of_factor(const EdgeEnds& ends, const lp::SparseMatrix& incident, Context& context) {
  constexpr double most_multiplications = 1e10;
  lp::SparseMatrix neighbours;
  for (Id node = 0; node < ends.node_count; ++node) {
    for (const Id edge : incident[node].index) neighbours.add(ends.other_end(edge, node), 1);
    neighbours.end_line();
  }
  try {
    return {neighbours, context, most_multiplications};
  } catch (const lp::ExcessiveFill&) {
    throw NumericalFailure(
        fmt::format("the Cholesky factor of this network fills in, and would take over {:g} "
                    "multiplications in each iteration: use approximate-cholesky",
                    most_multiplications));
  }
}

class Cholesky : public LaplacianPreconditioner {
 public:
  Cholesky(const Laplacian& laplacian, Context& context)
      : laplacian_(laplacian),
        context_(context),
        incident_(edges_by_node(laplacian.ends())),
        factor_(shape_of_factor(laplacian.ends(), incident_, context), laplacian.node_count()) {}

  void factor() override {
    const EdgeEnds ends = laplacian_.ends();
    const std::span weights = laplacian_.weights();
    components_.reset(ends.node_count);
    for (Id edge = 0; edge < weights.size(); ++edge) {
      if (weights[edge] > 0) components_.unite(ends.tail[edge], ends.head[edge]);
    }
    const auto fill = [&](Id node, const auto& add) {
      constexpr double immovable = 1e300;
      const double diagonal = laplacian_.diagonal()[node];
      const double with_ground =
          components_.find(node) == node ? 2 * diagonal : diagonal;  // At one node of each component.
      add(node, diagonal > 0 ? with_ground : immovable);
      for (const Id edge : incident_[node].index) add(ends.other_end(edge, node), -weights[edge]);
    };
    if (!factor_.factorize(fill, context_)) throw Stopped();
  }

  void solve(std::span<double> values) override { factor_.solve(values); }

 private:
  const Laplacian& laplacian_;
  Context& context_;
  lp::SparseMatrix incident_;
  lp::SparseLdl factor_;
  DisjointSets components_;
};

}  // namespace

std::unique_ptr<LaplacianPreconditioner> exact_cholesky(const Laplacian& laplacian, Context& context) {
  return std::make_unique<Cholesky>(laplacian, context);
}

}  // namespace netopt
