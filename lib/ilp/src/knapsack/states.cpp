#include "knapsack/states.hpp"

#include <bit>

namespace netopt::knapsack {

StateBound::StateBound(const Moves& moves) {
  if (!moves.additions.empty()) filling = moves.additions.front().efficiency();
  emptying = moves.removals.empty() ? filling : moves.removals.front().efficiency();
  for (const Move& move : moves.removals) removable -= move.weight;
}

void StateBound::close(const Move& move) {
  if (move.weight < 0) removable += move.weight;
  for (CardinalityBound& bound : cases) bound.close(move);
}

bool StateList::is_full() const {
  // Together they keep a search within about 600 MB.
  constexpr std::size_t max_states = std::size_t{1} << 21;
  constexpr std::size_t max_records = std::size_t{1} << 23;
  return states_.size() > max_states || records_.size() + states_.size() > max_records;
}

void StateList::start_block() {
  for (State& state : states_) {
    if (state.made == 0) continue;
    records_.push_back({.first_move = block_start_, .made = state.made, .earlier = state.earlier});
    state.made = 0;
    state.earlier = count_of(records_) - 1;
  }
  block_start_ = count_of(moves_);
}

void StateList::branch(const Move& move, const StateBound& state_bound, std::int64_t target) {
  if (moves_.size() == block_start_ + block_size) start_block();
  const std::uint32_t bit = 1U << (moves_.size() - block_start_);
  moves_.push_back(move);

  merged_.clear();
  merged_.reserve(std::bit_ceil(2 * states_.size()));
  std::int64_t to_beat = -largest<std::int64_t>;
  const auto offer = [&](const State& state) {
    if (state.profit <= to_beat) return;
    to_beat = state.profit;
    if (!merged_.empty() && merged_.back().slack == state.slack) merged_.pop_back();
    if (state_bound.allow(state, target)) merged_.push_back(state);
  };
  auto unmoved = states_.begin();
  for (const State& state : states_) {
    if (state.slack + state_bound.removable < move.weight) break;
    const State moved{.profit = state.profit + move.profit,
                      .slack = state.slack - move.weight,
                      .copies = state.copies + move.copies,
                      .made = state.made | bit,
                      .earlier = state.earlier};
    while (unmoved != states_.end() && unmoved->slack >= moved.slack) offer(*unmoved++);
    offer(moved);
  }
  std::for_each(unmoved, states_.end(), offer);
  states_.swap(merged_);
}

const State* StateList::best_fitting() const {
  const auto overfull = std::ranges::partition_point(states_, [](const State& state) { return state.slack >= 0; });
  return overfull == states_.begin() ? nullptr : &*std::prev(overfull);
}

void StateList::replay(const State& state, std::vector<std::int64_t>& copies) const {
  for (Record record{block_start_, state.made, state.earlier};; record = records_[record.earlier]) {
    for (std::uint32_t made = record.made; made != 0; made &= made - 1) {
      const Move& move = moves_[record.first_move + static_cast<Id>(std::countr_zero(made))];
      copies[move.item] += move.copies;
    }
    if (record.earlier == no_id) return;
  }
}

}  // namespace netopt::knapsack
