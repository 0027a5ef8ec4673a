// The state list of the dynamic program: the packings that some of the moves lead to. It keeps those that no other
// dominates in both profit and weight, and whose upper bound beats the incumbent.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "knapsack/cardinality.hpp"
#include "knapsack/moves.hpp"

namespace netopt::knapsack {

/// Profit and copies count from the start of the moves.
struct State {
  std::int64_t profit = 0;
  /// Negative if overfull, which later removals may mend.
  std::int64_t slack = 0;
  std::int64_t copies = 0;
  /// A bit for each move of the current block, and the record of the blocks before.
  std::uint32_t made = 0;
  Id earlier = no_id;
};

/// The upper bound on what the moves that are still open can make of a state.
struct StateBound {
  explicit StateBound(const Moves& moves);

  /// No open addition has a higher efficiency, and no open removal a lower one.
  Efficiency filling;
  Efficiency emptying;
  std::int64_t removable = 0;
  /// If there are any, a better packing falls under one of them.
  std::vector<CardinalityBound> cases;

  void close(const Move& move);

  [[nodiscard]] bool allow(const State& state, std::int64_t target) const {
    const Efficiency efficiency = state.slack >= 0 ? filling : emptying;
    if (Int128{state.slack} * efficiency.profit < Int128{target - state.profit} * efficiency.weight) return false;
    return state.slack >= -removable && (cases.empty() || std::ranges::any_of(cases, [&](const auto& bound) {
                                           return bound.allows(state.profit, state.slack, state.copies, target);
                                         }));
  }

  /// No less than the profit that the state can reach.
  [[nodiscard]] Int128 upper_bound(const State& state) const {
    const Efficiency efficiency = state.slack >= 0 ? filling : emptying;
    return state.profit + (Int128{state.slack} * efficiency.profit / efficiency.weight);
  }
};

class StateList {
 public:
  explicit StateList(const Moves& moves) : states_{{.slack = moves.start_slack}} {}

  /// By falling slack and rising profit.
  [[nodiscard]] std::span<const State> states() const { return states_; }
  /// Whether one more move might take more memory than a search may have.
  [[nodiscard]] bool is_full() const;

  /// Lets each state make the move or not, and keeps those that `state_bound`, in which the move is closed, allow to
  /// reach `target`.
  void branch(const Move& move, const StateBound& state_bound, std::int64_t target);
  /// The most profitable state that fits, or null.
  [[nodiscard]] const State* best_fitting() const;
  /// Makes the moves that led to the state.
  void replay(const State& state, std::vector<std::int64_t>& copies) const;

 private:
  static constexpr Id block_size = 32;

  struct Record {
    Id first_move;
    std::uint32_t made;
    Id earlier;
  };

  void start_block();

  std::vector<State> states_;
  std::vector<State> merged_;
  std::vector<Move> moves_;
  Id block_start_ = 0;
  std::vector<Record> records_;
};

}  // namespace netopt::knapsack
