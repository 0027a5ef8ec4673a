#pragma once

#include <functional>
#include <vector>

#include <netopt/ilp/options.hpp>

#include "search/relaxation.hpp"

namespace netopt::ilp {

/// What all searches of one solve share, whichever presolved or restricted problem each of them is in.
struct Goal {
  Context& context;
  const IntegerOptions& options;
  bool presolve = true;
  /// The objective of the best solution that has been accepted.
  double best = infinity;
  /// Lazy constraints that the search has yet to take up. With them there is only one problem.
  std::vector<Cut> lazy_rows{};
  /// Told the bound of the main search, whenever it is known.
  std::function<void(double)> watch{};
};

/// Hands an integer point to the judge of solutions, who may lower the goal's `best` or add to its `lazy_rows`.
using Submit = std::function<void(std::vector<double>)>;

/// How much a search may do.
struct Effort {
  std::int64_t nodes = largest<std::int64_t>;
  std::int64_t work = largest<std::int64_t>;
  int restarts = 6;
  /// A search that only serves as a heuristic of another has a depth above 0.
  int depth = 0;
};

struct SearchEnd {
  /// `optimal` if nothing is left that could beat the goal's best. `unbounded` stands for any relaxation that is, and
  /// `infeasible` for a problem in which presolve finds no optimum.
  Status status = Status::failed;
  /// No solution of this problem is below it.
  double bound = -infinity;
  std::int64_t nodes = 0;
  std::int64_t work = 0;
};

/// Branch and cut.
SearchEnd search(Problem problem, Goal& goal, const Submit& submit, const Effort& effort = {});

}  // namespace netopt::ilp
