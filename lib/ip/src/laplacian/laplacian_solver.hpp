// Laplacian systems, by the preconditioned conjugate gradients of Hestenes and Stiefel (1952). An
// iteration takes O(m) time for m edges, and one solve with the preconditioner. Going from the diagonal to a spanning
// tree follows Resende and Veiga (1993). The rule for when to move on is our own.
#pragma once

#include <memory>
#include <utility>

#include "iteration/program.hpp"
#include "laplacian/laplacian.hpp"
#include "laplacian/preconditioner.hpp"
#include "support/context.hpp"

namespace netopt {

/// `Preconditioner::automatic` starts with the cheapest, and moves up for good once the systems of one iteration have
/// taken more work than the next better one is expected to need. Work is counted, not timed, so runs repeat exactly.
class LaplacianSolver {
 public:
  /// `first` is where the automatic choice starts. The arcs are not needed afterwards.
  LaplacianSolver(const EdgeEnds& arcs, const LinearSystemOptions& options, Preconditioner first, Context& context);

  [[nodiscard]] Preconditioner preconditioner() const { return options_.preconditioner; }

  /// These three do what those of `Constraints` do.
  void set_weights(std::span<const double> theta);
  void solve(std::span<const double> rhs, std::span<double> y, const Accuracy& accuracy);
  void recentre(std::span<double> y);
  /// The iterations since the last call.
  std::int64_t take_iterations() { return std::exchange(unreported_iterations_, 0); }

 private:
  void use(Preconditioner preconditioner);
  [[nodiscard]] std::int64_t iterations_before_upgrade() const;
  void remove_inconsistency();
  bool conjugate_gradients(std::span<const double> rhs, std::span<double> y, const Accuracy& accuracy,
                           std::int64_t most_iterations);

  LinearSystemOptions options_;  ///< With the preconditioner that is in use.
  bool automatic_;
  bool is_factored_ = false;
  Context& context_;
  Laplacian laplacian_;
  std::unique_ptr<LaplacianPreconditioner> preconditioner_;
  Buffer<Id> component_;  ///< For each node, one that stands for its connected component.
  Buffer<Id> heaviest_;
  Vector residual_;
  Vector preconditioned_;
  Vector direction_;
  Vector product_;
  double removed_energy_ = 0;
  std::int64_t iterations_on_these_weights_ = 0;
  std::int64_t unreported_iterations_ = 0;
};

}  // namespace netopt
