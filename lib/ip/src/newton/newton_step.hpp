// A regularized semismooth Newton step (Qi and Sun 1993) on the dual of a quadratic flow problem.
//
// The generalized Hessian is the Laplacian of the free arcs. It is singular, and knows nothing of the arcs that a step
// is about to take off their bounds. So those get the weight that an interior-point method would give them, and a
// heaviest spanning forest holds all parts together. That regularization is our own. It fades with the excess, and
// leaves the gradient alone. The matrix is then little more than a tree, and a step takes about O(m) time for m arcs.
#pragma once

#include <cstdint>
#include <span>

#include "laplacian/partial_cholesky.hpp"
#include "newton/proximal_dual.hpp"

namespace netopt {

struct NewtonStep {
  double length = 0;
  /// The slope at its start, which is about twice what the dual function could gain.
  double decrement = infinity;
  double barrier = 0;
  std::int64_t cg_iterations = 0;
  Preconditioner preconditioner = Preconditioner::automatic;
};

class NewtonStepper {
 public:
  NewtonStepper(ProximalDual& dual, const LinearSystemOptions& options, Context& context)
      : dual_(dual), options_(options), context_(context) {}

  NewtonStep advance();

 private:
  static constexpr double first_damping = 0.01;

  /// What the last steps have shown of an arc.
  struct History {
    float distance;  ///< The primal estimate: how far from its bound it is expected to go.
    float reach;     ///< By how much its reduced cost is expected to change.
  };

  [[nodiscard]] double weight(Id j) const;
  [[nodiscard]] Forest heaviest_forest() const;
  [[nodiscard]] Buffer<WeightedEdge> edges_that_matter(const Forest& forest) const;
  Vector find_direction(NewtonStep& step);
  Vector solve_core(PartialCholesky::Core core, std::span<const double> rhs, NewtonStep& step) const;
  void let_trees_drift(const Forest& forest, Vector excess, std::span<double> direction);
  void learn_from(std::span<const double> direction);

  ProximalDual& dual_;
  const LinearSystemOptions& options_;
  Context& context_;
  Buffer<History> history_;
  double barrier_ = 0;
  double least_distance_ = 0;
  double damping_ =
      first_damping;  ///< Rises after a short step and falls after a whole one, as in Levenberg and Marquardt.
  double drift_ = 0;
};

}  // namespace netopt
