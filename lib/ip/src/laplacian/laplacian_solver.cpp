#include "laplacian/laplacian_solver.hpp"

#include <utility>

#include "iteration/loops.hpp"

namespace netopt {

LaplacianSolver::LaplacianSolver(const EdgeEnds& arcs, const LinearSystemOptions& options, Preconditioner first,
                                 Context& context)
    : options_(options),
      automatic_(options.preconditioner == Preconditioner::automatic),
      context_(context),
      laplacian_(arcs),
      component_(arcs.node_count),
      heaviest_(arcs.node_count),
      residual_(arcs.node_count),
      preconditioned_(arcs.node_count),
      direction_(arcs.node_count),
      product_(arcs.node_count) {
  // Union-find needs no adjacency lists, and can stop once all is connected, after a few arcs of a dense network.
  DisjointSets components(arcs.node_count);
  for (Id arc = 0, left = arcs.node_count; arc < arcs.tail.size() && left > 1; ++arc) {
    if (components.unite(arcs.tail[arc], arcs.head[arc])) --left;
  }
  for (Id node = 0; node < arcs.node_count; ++node) heaviest_[node] = component_[node] = components.find(node);
  // On a tiny network the best costs next to nothing.
  constexpr Id tiny = 100;
  if (automatic_) options_.preconditioner = arcs.node_count <= tiny ? Preconditioner::approximate_cholesky : first;
}

void LaplacianSolver::set_weights(std::span<const double> theta) {
  laplacian_.set_weights(theta);
  const std::span weight = laplacian_.diagonal();
  for (Id node = 0; node < weight.size(); ++node) {
    if (Id& heaviest = heaviest_[component_[node]]; weight[node] > weight[heaviest]) heaviest = node;
  }
  is_factored_ = false;
}

void LaplacianSolver::use(Preconditioner preconditioner) {
  if (std::exchange(options_.preconditioner, preconditioner) != preconditioner || !preconditioner_) {
    preconditioner_.reset();
    switch (preconditioner) {
      case Preconditioner::cholesky: preconditioner_ = exact_cholesky(laplacian_, context_); break;
      case Preconditioner::approximate_cholesky:
        preconditioner_ = approximate_cholesky(laplacian_, options_.seed, context_);
        break;
      default: preconditioner_ = tree_preconditioner(laplacian_, options_);
    }
  }
  preconditioner_->factor();
  is_factored_ = true;
  iterations_on_these_weights_ = 0;
}

/// What building and using the next better preconditioner costs, in iterations with the present one.
std::int64_t LaplacianSolver::iterations_before_upgrade() const {
  constexpr std::int64_t tree_in_diagonals = 15;
  constexpr std::int64_t cholesky_in_trees = 70;
  constexpr double sampling_in_tree_diagonals = 40;
  constexpr double elimination_in_tree_diagonals = 80;
  constexpr double sampled_degree = 6;
  if (options_.preconditioner == Preconditioner::diagonal) return tree_in_diagonals;
  if (options_.preconditioner == Preconditioner::tree) return cholesky_in_trees;
  // The factor of a dense network is that of a sparse sample of it.
  const double sampled = std::min(1.0, sampled_degree * laplacian_.node_count() / laplacian_.edge_count());
  return static_cast<std::int64_t>(sampling_in_tree_diagonals + elimination_in_tree_diagonals * sampled);
}

void LaplacianSolver::solve(std::span<const double> rhs, std::span<double> y, const Accuracy& accuracy) {
  if (!is_factored_) use(options_.preconditioner);
  removed_energy_ = 0;
  while (automatic_ && options_.preconditioner != Preconditioner::approximate_cholesky) {
    if (conjugate_gradients(rhs, y, accuracy, iterations_before_upgrade() - iterations_on_these_weights_)) return;
    use(options_.preconditioner == Preconditioner::diagonal ? Preconditioner::tree_diagonal
                                                            : Preconditioner::approximate_cholesky);
  }
  // A system that is left unfinished only makes a poor step. Many of those end in the stall test.
  constexpr std::int64_t most_if_strong = 300;  // A Cholesky factor needs a few dozen.
  constexpr std::int64_t spare_if_weak = 1000;  // Beyond twice the number that would do in exact arithmetic.
  const bool strong = options_.preconditioner >= Preconditioner::approximate_cholesky;
  conjugate_gradients(rhs, y, accuracy,
                      strong ? most_if_strong : spare_if_weak + 2 * std::int64_t{laplacian_.node_count()});
}

/// The residuals of a component sum to 0 but for rounding. No y can remove that sum, and a nearly singular
/// preconditioner would magnify it until the iteration diverges.
void LaplacianSolver::remove_inconsistency() {
  std::ranges::fill(product_, 0);
  for (Id node = 0; node < component_.size(); ++node) product_[heaviest_[component_[node]]] += residual_[node];
  for (Id node = 0; node < component_.size(); ++node) residual_[node] -= product_[node];
}

/// Returns false if it runs out of iterations.
bool LaplacianSolver::conjugate_gradients(std::span<const double> rhs, std::span<double> y, const Accuracy& accuracy,
                                          std::int64_t most_iterations) {
  const std::size_t nodes = y.size();
  std::ranges::fill(direction_, 0);
  std::ranges::fill(product_, 0);
  if (max_norm(y) > 0) laplacian_.multiply(y, product_, context_.team());
  for (std::size_t v = 0; v < nodes; ++v) residual_[v] = rhs[v] - product_[v];
  // Below this the residual is rounding error, which a singular system cannot remove.
  constexpr double relative_noise = 1e-14;
  constexpr double fall_between_projections = 1e-3;  // What is inconsistent must stay small beside the residual.
  const double noise = relative_noise * max_norm(rhs);

  return vectorized(context_.instructions(), [&] {
    double last_energy = infinity;
    double when_last_consistent = infinity;
    for (std::int64_t iteration = 0;; ++iteration) {
      const double largest_residual = max_norm(residual_);
      if (largest_residual < fall_between_projections * when_last_consistent) {
        remove_inconsistency();
        when_last_consistent = largest_residual;
      }
      preconditioned_ = residual_;
      preconditioner_->solve(preconditioned_);
      const double energy = dot(residual_, preconditioned_);
      const bool is_small_share = energy / accuracy.share_of_energy <= removed_energy_;
      if (energy <= accuracy.energy && largest_residual <= accuracy.residual && is_small_share) return true;
      if (largest_residual <= noise || !std::isgreater(energy, 0.0) || context_.must_stop()) return true;
      if (iteration >= most_iterations) return false;

      const double keep = energy / std::exchange(last_energy, energy);
      for (std::size_t v = 0; v < nodes; ++v) direction_[v] = preconditioned_[v] + keep * direction_[v];
      laplacian_.multiply(direction_, product_, context_.team());
      const double step = energy / dot(direction_, product_);
      if (!std::isfinite(step) || step <= 0) return true;
      for (std::size_t v = 0; v < nodes; ++v) {
        y[v] += step * direction_[v];
        residual_[v] -= step * product_[v];
      }
      removed_energy_ += step * energy;
      ++iterations_on_these_weights_;
      ++unreported_iterations_;
    }
  });
}

/// Puts the heaviest node of each component at 0.
void LaplacianSolver::recentre(std::span<double> y) {
  std::ranges::copy(y, product_.begin());
  for (Id node = 0; node < y.size(); ++node) y[node] -= product_[heaviest_[component_[node]]];
}

}  // namespace netopt
