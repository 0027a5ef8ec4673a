#include <fmt/core.h>

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCholesky>
#include <vector>

#include "laplacian/approximation.hpp"
#include "trees/disjoint_sets.hpp"

namespace netopt {
namespace {

using Matrix = Eigen::SparseMatrix<double>;

/// The upper triangle of the Laplacian's pattern, with node v in row and column `place(v)`.
Matrix pattern_of(const EdgeEnds& ends, const auto& place) {
  std::vector<Eigen::Triplet<double>> entries;
  entries.reserve(ends.node_count + ends.tail.size());
  for (Id node = 0; node < ends.node_count; ++node) entries.emplace_back(place(node), place(node), 1);
  for (Id edge = 0; edge < ends.tail.size(); ++edge) {
    const int tail = place(ends.tail[edge]);
    const int head = place(ends.head[edge]);
    entries.emplace_back(std::min(tail, head), std::max(tail, head), 1);
  }
  Matrix matrix(ends.node_count, ends.node_count);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

/// Counts the multiplications of the factorization by walking the elimination tree, and gives up early if they are
/// too many. Eigen could not be interrupted, and on a random network it would run for hours.
void refuse_excessive_fill(const Matrix& upper) {
  constexpr double most_multiplications = 1e10;
  const auto size = static_cast<Id>(upper.cols());
  std::vector<Id> parent(size, no_id);
  std::vector<Id> visited_for(size, no_id);
  std::vector<Id> column_length(size, 0);
  double multiplications = 0;
  for (Id row = 0; row < size; ++row) {
    visited_for[row] = row;
    for (Matrix::InnerIterator entry(upper, row); entry; ++entry) {
      for (auto column = static_cast<Id>(entry.index()); visited_for[column] != row; column = parent[column]) {
        visited_for[column] = row;
        if (parent[column] == no_id) parent[column] = row;
        multiplications += ++column_length[column];
      }
    }
    if (multiplications > most_multiplications) {
      throw NumericalFailure(
          fmt::format("the Cholesky factor of this network fills in, and would take over {:g} "
                      "multiplications in each iteration: use approximate-cholesky",
                      most_multiplications));
    }
  }
}

class Cholesky : public Approximation {
 public:
  explicit Cholesky(const Laplacian& laplacian) : laplacian_(laplacian) {
    const EdgeEnds ends = laplacian.ends();
    Eigen::PermutationMatrix<Eigen::Dynamic> elimination_order;
    Eigen::AMDOrdering<int>()(pattern_of(ends, [](Id node) { return static_cast<int>(node); }), elimination_order);
    permutation_ = elimination_order.inverse();
    matrix_ = pattern_of(ends, [&](Id node) { return place(node); });
    refuse_excessive_fill(matrix_);
    factor_.analyzePattern(matrix_);
  }

  void factor() override {
    const EdgeEnds ends = laplacian_.ends();
    const std::span weights = laplacian_.weights();
    parts_.reset(ends.node_count);
    for (Id edge = 0; edge < weights.size(); ++edge) {
      const int tail = place(ends.tail[edge]);
      const int head = place(ends.head[edge]);
      matrix_.coeffRef(std::min(tail, head), std::max(tail, head)) = -weights[edge];
      if (weights[edge] > 0) parts_.unite(ends.tail[edge], ends.head[edge]);
    }
    for (Id node = 0; node < ends.node_count; ++node) {
      // One node of each part is tied to the ground. All are tied a little, so that no pivot can cancel to nothing.
      const double diagonal = laplacian_.diagonal()[node];
      const double ground = parts_.find(node) == node ? 1 : 1e-14;
      matrix_.coeffRef(place(node), place(node)) = diagonal > 0 ? diagonal * (1 + ground) : infinity;
    }
    factor_.factorize(matrix_);
    if (factor_.info() != Eigen::Success) throw NumericalFailure("the Cholesky factorization met a pivot of 0");
  }

  void solve(std::span<double> values) override {
    Eigen::Map<Eigen::VectorXd> in_node_order(values.data(), std::ssize(values));
    permuted_ = permutation_ * in_node_order;
    solved_ = factor_.solve(permuted_);
    in_node_order = permutation_.transpose() * solved_;
  }

 private:
  [[nodiscard]] int place(Id node) const { return permutation_.indices()[node]; }

  const Laplacian& laplacian_;
  Eigen::PermutationMatrix<Eigen::Dynamic> permutation_;
  Matrix matrix_;
  Eigen::SimplicialLDLT<Matrix, Eigen::Upper, Eigen::NaturalOrdering<int>> factor_;
  DisjointSets parts_;
  Eigen::VectorXd permuted_;
  Eigen::VectorXd solved_;
};

}  // namespace

std::unique_ptr<Approximation> exact_cholesky(const Laplacian& laplacian) {
  return std::make_unique<Cholesky>(laplacian);
}

}  // namespace netopt
