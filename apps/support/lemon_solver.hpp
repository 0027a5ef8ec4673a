// LEMON's minimum-cost flow solvers: the peer in the benchmark and the oracle in the tests.
#pragma once

#include <cstdint>
#include <memory>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>

namespace netopt {

/// The linear part of a problem as a LEMON graph with 64-bit maps.
class LemonSolver {
 public:
  struct Answer {
    Status status;
    Int128 objective;
  };

  explicit LemonSolver(const FlowProblem<std::int64_t>& problem);
  LemonSolver(const LemonSolver&) = delete;
  LemonSolver& operator=(const LemonSolver&) = delete;
  ~LemonSolver();

  /// `method` is the network simplex or cost scaling, each with LEMON's default settings.
  [[nodiscard]] Answer solve(FlowMethod method) const;

 private:
  struct Model;
  std::unique_ptr<Model> model_;
};

}  // namespace netopt
