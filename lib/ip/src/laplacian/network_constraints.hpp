#pragma once

#include "iteration/program.hpp"
#include "laplacian/laplacian_solver.hpp"
#include "model/incidence_products.hpp"

namespace netopt {

/// Flow conservation: A is the incidence matrix, and K a Laplacian.
class NetworkConstraints : public Constraints {
 public:
  /// `first` is where the automatic choice of a preconditioner starts.
  NetworkConstraints(const EdgeEnds& arcs, const LinearSystemOptions& options, Preconditioner first, Context& context)
      : arcs_(arcs), context_(context), solver_(arcs, options, first, context) {}

  [[nodiscard]] Preconditioner preconditioner() const { return solver_.preconditioner(); }

  void multiply(std::span<const double> x, std::span<double> product) const override {
    net_outflow(arcs_.tail, arcs_.head, x, product);
  }
  void multiply_transposed(std::span<const double> y, std::span<double> product) const override {
    context_.team().for_chunks(count_of(product), [&](Id begin, Id end) {
      drop_along_arcs(arcs_.tail.subspan(begin), arcs_.head.subspan(begin), y, product.subspan(begin, end - begin));
    });
  }
  void set_weights(std::span<const double> theta) override { solver_.set_weights(theta); }
  void solve(std::span<const double> rhs, std::span<double> y, const Accuracy& accuracy) override {
    solver_.solve(rhs, y, accuracy);
  }
  void recentre(std::span<double> y) override { solver_.recentre(y); }
  void report(IterationRecord& record) override {
    record.cg_iterations = solver_.take_iterations();
    record.preconditioner = solver_.preconditioner();
  }

 private:
  EdgeEnds arcs_;
  Context& context_;
  LaplacianSolver solver_;
};

}  // namespace netopt
