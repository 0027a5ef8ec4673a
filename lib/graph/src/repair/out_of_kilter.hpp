// Keeps a flow optimal while its problem changes. The out-of-kilter method of Fulkerson (1961) mends the arcs that
// violate complementary slackness, and successive shortest paths then restore the balance. Each augmentation takes one
// search, in O(m log m) time for the m edges that it visits. Their number is only pseudo-polynomial, so the caller sets
// a budget.
#pragma once

#include <array>
#include <vector>

#include <netopt/core/status.hpp>

#include "repair/bidirectional_search.hpp"
#include "repair/dynamic_residual_graph.hpp"
#include "support/context.hpp"
#include "support/exact_sum.hpp"

namespace netopt {

/// `Int` has 64 or 128 bits, and the numbers given must be within `safe_range`. Where those computed are not,
/// `Overflow` is thrown, and the object is of no more use.
template <class Int>
class OutOfKilter {
 public:
  /// Starts empty, with room for `network`.
  explicit OutOfKilter(const Network& network) : graph_(network) {}

  /// Any potential and any flow will do. The nearer they are to the optimum, the less there is to repair.
  void add_node(Int supply, Int potential);
  void add_arc(const DynamicArc<Int>& data, Int flow);
  void set_supply(Id node, Int supply);
  void set_arc(Id arc, const DynamicArc<Int>& data);

  /// Gives up with `failed` after `budget` units of work. Whatever the status, a later call goes on from there.
  /// Each search counts as an iteration.
  Status repair(std::int64_t budget, Context& context);

  [[nodiscard]] Id node_count() const { return count_of(supply_); }
  [[nodiscard]] const DynamicResidualGraph<Int>& graph() const { return graph_; }
  [[nodiscard]] Int potential(Id node) const { return search_.potential(node); }
  [[nodiscard]] ExactSum::Total cost() const { return cost_.total(); }
  [[nodiscard]] const std::vector<Id>& cut() const { return cut_; }
  [[nodiscard]] const std::vector<Id>& cycle() const { return cycle_; }

 private:
  using Search = BidirectionalSearch<Int>;

  [[nodiscard]] Int reduced_cost(Id arc) const;
  [[nodiscard]] bool is_in_kilter(Id arc) const;
  void admit(Id arc, Int old_flow);
  void count_cost(const DynamicArc<Int>& data, int sign);
  void add_excess(Id node, Int128 amount);

  Status restore_kilter();
  Status bring_into_kilter(Id arc);
  Status restore_balance();
  Status deliver(std::vector<Id>& sources, std::vector<Id>& sinks);
  Status begin_search();
  [[nodiscard]] Int room_on_path() const;
  void push(Move move, Int amount);
  void renormalize_potentials();

  DynamicResidualGraph<Int> graph_;
  Search search_;
  std::vector<Int> supply_;
  std::vector<Int128> excess_;
  ExactSum cost_;

  // What is left to do. Each list may also hold entries that no longer need it.
  std::vector<Id> out_of_kilter_;
  std::vector<Move> displaced_;  ///< Flow that new bounds have pushed off an arc, and that needs a way round it.
  std::vector<Id> unbalanced_;

  /// How many arcs that are not fixed have a cost of each bit width.
  std::array<Id, 8 * sizeof(Int)> cost_widths_{};
  Int128 all_costs_ = 0;
  Int trusted_potential_ = 0;  ///< The greatest, when they were last tightened.
  Int dearest_since_ = 0;      ///< About the greatest cost in any repair since then.

  Context* context_ = nullptr;
  std::int64_t work_limit_ = 0;
  std::vector<Id> cut_;
  std::vector<Id> cycle_;
};

}  // namespace netopt
