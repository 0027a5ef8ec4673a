// The tree search of branch and cut. At each node it propagates, solves the relaxation, runs a heuristic if one is due,
// fixes columns by their reduced costs, and branches.
//
// Our own: cuts are purged from the relaxation by how often they were tight, and the heuristics get a share of the work
// that follows their success.
#pragma once

#include "search/branching.hpp"
#include "search/node_queue.hpp"

namespace netopt::ilp {

/// Branch and bound below a root whose bounds are those of the state's domain.
class Tree {
 public:
  Tree(SearchState& state, const SearchLimits& limits) : state_(state), limits_(limits) {}

  /// The status is `limit` also if it gives up in favour of a restart.
  SearchResult search();
  [[nodiscard]] bool wants_restart() const { return wants_restart_; }

 private:
  /// What the root's reduced costs say about one column.
  struct RootReducedCost {
    Id column;
    double value;
    double reduced_cost;
  };

  bool must_stop();
  void save_root_reduced_costs();
  bool fix_by_root_reduced_costs();
  void purge_cuts();
  bool move_to(const OpenNode& node);
  void visit(const OpenNode& node);
  Branching choose_within_allowance();
  LpStatus solve_node(const OpenNode& node, bool is_first_solve, bool precisely);
  std::optional<Branching> settle_whole_point();
  void give_up_whole_point();
  bool take_up_lazy_rows();
  void branch(const OpenNode& node, const Branching& branching, std::vector<BoundChange> changes);
  void try_heuristics();

  SearchState& state_;
  const SearchLimits& limits_;
  NodeQueue open_nodes_;
  /// The branched nodes from the root to the node at hand, each with the domain's mark after its changes.
  std::vector<std::pair<std::shared_ptr<BranchedNode>, std::size_t>> path_;
  std::size_t root_mark_ = 0;
  std::vector<RootReducedCost> root_reduced_costs_;
  double root_objective_ = 0;
  double root_cutoff_ = infinity;

  std::vector<std::int64_t> times_tight_;  ///< By row, at so many branchings:
  std::int64_t times_counted_ = 0;
  std::int64_t next_purge_ = 250;  ///< In nodes. Enough to tell which cuts are seldom tight.

  std::int64_t nodes_ = 0;
  /// The least bound among the nodes that were given up unsolved.
  double lost_bound_ = infinity;
  bool is_stopped_ = false;
  bool wants_restart_ = false;
  std::int64_t work_at_start_ = 0;
  std::int64_t strong_branching_work_ = 0;
  std::int64_t heuristic_work_ = 0;
  int heuristic_calls_ = 0;
  int heuristic_successes_ = 0;
};

/// Whether so many integers are fixed that presolve and the root should be done again.
bool deserves_restart(const SearchState& state);

}  // namespace netopt::ilp
