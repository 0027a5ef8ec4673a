#include "laplacian/preconditioner.hpp"
#include "laplacian/tree_factor.hpp"

namespace netopt {
namespace {

class Diagonal : public LaplacianPreconditioner {
 public:
  explicit Diagonal(const Laplacian& laplacian) : diagonal_(laplacian.diagonal()) {}

  void factor() override {}
  void solve(std::span<double> values) override {
    for (std::size_t v = 0; v < values.size(); ++v) values[v] = diagonal_[v] > 0 ? values[v] / diagonal_[v] : 0;
  }

 private:
  std::span<const double> diagonal_;
};

class Tree : public LaplacianPreconditioner {
 public:
  Tree(const Laplacian& laplacian, const LinearSystemOptions& options) : laplacian_(laplacian) {
    using enum Preconditioner;
    const Preconditioner kind = options.preconditioner;
    const bool with_diagonal = kind == tree_diagonal || kind == bct_diagonal;
    diagonal_share_ = with_diagonal ? options.diagonal_share : 0;
    // The diagonal stands in for light edges about as well as a place in the tree would.
    constexpr double light_share = 0.01;
    recipe_ = {.rule = options.tree,
               .brothers = kind == bct || kind == bct_diagonal,
               .negligible_share = with_diagonal ? light_share : 0};
  }

  void factor() override { factor_.factor(laplacian_, builder_.build(laplacian_, recipe_), diagonal_share_); }
  void solve(std::span<double> values) override { factor_.solve(values); }

 private:
  const Laplacian& laplacian_;
  SupportTreeBuilder::Recipe recipe_;
  double diagonal_share_ = 0;
  SupportTreeBuilder builder_;
  TreeFactor factor_;
};

}  // namespace

std::unique_ptr<LaplacianPreconditioner> tree_preconditioner(const Laplacian& laplacian,
                                                             const LinearSystemOptions& options) {
  if (options.preconditioner == Preconditioner::diagonal) return std::make_unique<Diagonal>(laplacian);
  return std::make_unique<Tree>(laplacian, options);
}

}  // namespace netopt
