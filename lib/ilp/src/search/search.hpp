// Branch and cut for mixed-integer programs (Land and Doig, 1960; Padberg and Rinaldi, 1991), with the parts that
// Achterberg (2007) describes: presolve and probing, cuts at the root, domain propagation, reliability branching,
// primal heuristics and restarts. The time is exponential at worst.
//
// Our own: every effort limit is in counted work and not in seconds, so runs repeat exactly. The search accepts no
// solution itself, but hands each candidate to the caller, who checks it on the original problem.
#pragma once

#include <functional>
#include <vector>

#include <netopt/ilp/options.hpp>

#include "search/relaxation.hpp"

namespace netopt::ilp {

/// What all searches of one solve share, whichever presolved or restricted problem each of them is in.
struct SharedState {
  Context& context;
  const IntegerOptions& options;
  bool presolve = true;
  /// The objective of the incumbent, which is the best solution that has been accepted.
  double primal_bound = infinity;
  /// Lazy constraints that the search has yet to take up. With them there is only one problem.
  std::vector<Cut> lazy_rows{};
  /// All that were ever broken, for a search that starts anew.
  std::vector<Cut> all_lazy_rows{};
  /// Told the dual bound of the main search, whenever it is known.
  std::function<void(double)> report_dual_bound{};
};

/// Hands an integer point to the caller, who may lower the shared `primal_bound` or add to the `lazy_rows`.
using SolutionCallback = std::function<void(std::vector<double>)>;

/// How much a search may do.
struct SearchLimits {
  std::int64_t nodes = largest<std::int64_t>;
  std::int64_t work = largest<std::int64_t>;
  int restarts = 6;  ///< Each repeats presolve and the root.
  /// Above 0 for the sub-MIP of a heuristic.
  int depth = 0;
  /// Whether every bound that prunes is safe against rounding. Presolve is not, so there is none then.
  bool is_safe = false;
  bool separates_cuts = true;
};

struct SearchResult {
  /// `optimal` if nothing is left that could beat the incumbent. `unbounded` stands for any relaxation that is, and
  /// `infeasible` for a problem in which presolve finds no optimum.
  Status status = Status::failed;
  /// No solution of this problem is below it.
  double bound = -infinity;
  std::int64_t nodes = 0;
  std::int64_t work = 0;
};

SearchResult search(Problem problem, SharedState& shared, const SolutionCallback& submit,
                    const SearchLimits& limits = {});

}  // namespace netopt::ilp
