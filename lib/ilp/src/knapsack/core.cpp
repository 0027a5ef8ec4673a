// Dynamic programming over an expanding core, as in Minknap (Pisinger, 1997), with the cardinality bounds and the
// pairing of states of Combo (Martello, Pisinger and Toth, 1999). Each move takes time linear in the states, so for n
// moves and a capacity c the whole is O(n c) at worst, and usually far less.
//
// Our own: states are paired with a whole second list of states, as Horowitz and Sahni (1974) meet in the middle, and
// the cardinality bounds prune single states as well as the whole search.
#include <algorithm>
#include <span>
#include <utility>

#include "knapsack/knapsack.hpp"
#include "knapsack/states.hpp"
#include "support/random.hpp"

namespace netopt::knapsack {
namespace {

class CoreSearch {
 public:
  CoreSearch(const Moves& moves, Packing& best, Context& context)
      : moves_(moves),
        best_(best),
        context_(context),
        additions_(moves.additions),
        removals_(moves.removals),
        core_(moves),
        at_start_(moves),
        outside_(moves) {}

  void run_plainly() {
    while (goes_on()) expand();
    tighten_bound_by_states();
  }

  /// Whenever the work has doubled, spends about as much again on ending the search early.
  void run() {
    constexpr std::int64_t easy_work_per_move = 32;  // Easy instances end before this, and pay for nothing more.
    std::int64_t next_effort = easy_work_per_move * std::ssize(additions_) + easy_work_per_move * std::ssize(removals_);
    while (goes_on()) {
      expand();
      if (work_ < next_effort && !core_.is_full()) continue;
      next_effort = 2 * work_;
      bound_by_cardinality();
      pair_with_outside();
    }
    tighten_bound_by_states();
  }

 private:
  /// The profit that the moves must bring to beat the best packing.
  [[nodiscard]] std::int64_t target() const {
    return static_cast<std::int64_t>(best_.profit + 1 - moves_.start_profit);
  }

  bool goes_on() {
    const bool is_open = !core_.states().empty() && !(additions_.empty() && removals_.empty());
    return is_open && !best_.is_optimal() && !core_.is_full() && !context_.must_stop();
  }

  [[nodiscard]] bool is_useless(const Move& move) const {
    StateBound after = at_start_;
    after.close(move);
    const State moved{.profit = move.profit, .slack = moves_.start_slack - move.weight, .copies = move.copies};
    return !after.allow(moved, target());
  }

  void branch(StateList& list, const Move& move, const StateBound& state_bound) {
    context_.count_iterations(std::ssize(list.states()));
    list.branch(move, state_bound, target());
  }

  /// Takes the next addition or removal, by turns, into the core.
  void expand() {
    adds_ = removals_.empty() || (!adds_ && !additions_.empty());
    const Move move = take_first(adds_ ? additions_ : removals_);
    for (auto* open : {&additions_, &removals_}) {
      while (!open->empty() && is_useless(open->front())) take_first(*open);
    }
    outside_.filling = additions_.empty() ? Efficiency{} : additions_.front().efficiency();
    if (!removals_.empty()) outside_.emptying = removals_.front().efficiency();
    work_ += std::ssize(core_.states());
    branch(core_, move, outside_);
    if (const State* state = core_.best_fitting(); state != nullptr && state->profit >= target()) adopt(*state);
  }

  Move take_first(std::span<const Move>& open) {
    const Move move = open.front();
    open = open.subspan(1);
    outside_.close(move);
    return move;
  }

  void adopt(const State& state) {
    best_.copies = moves_.start;
    core_.replay(state, best_.copies);
    best_.profit = moves_.start_profit + state.profit;
  }

  void tighten_bound(Int128 gain) { best_.bound = std::clamp(moves_.start_profit + gain, best_.profit, best_.bound); }

  void tighten_bound_by_states() {
    Int128 upper_bound = 0;
    if (!additions_.empty() || !removals_.empty()) {
      for (const State& state : core_.states()) upper_bound = std::max(upper_bound, outside_.upper_bound(state));
    }
    tighten_bound(upper_bound);
  }

  void bound_by_cardinality() {
    if (std::exchange(has_counted_, true)) return;
    const auto no_more = CardinalityBound::find(moves_, Cardinality::no_more, target(), context_);
    const auto more = CardinalityBound::find(moves_, Cardinality::more, target(), context_);
    if (!no_more || !more) return;
    tighten_bound(std::max(no_more->upper_bound(moves_), more->upper_bound(moves_)));
    for (CardinalityBound bound : {*no_more, *more}) {
      if (bound.upper_bound(moves_) < target()) continue;
      at_start_.cases.push_back(bound);
      for (const Move& move : std::span(moves_.additions.data(), additions_.data())) bound.close(move);
      for (const Move& move : std::span(moves_.removals.data(), removals_.data())) bound.close(move);
      outside_.cases.push_back(bound);
    }
  }

  /// The moves outside the core, the most promising first, and equals in a random order.
  std::vector<Move> promising_moves() {
    std::vector<Move> moves;
    for (const auto& open : {additions_, removals_})
      std::ranges::remove_copy_if(open, std::back_inserter(moves), [&](const Move& move) { return is_useless(move); });
    for (Id i = 1; i < count_of(moves); ++i) std::swap(moves[i], moves[random_.below(i + 1)]);
    if (at_start_.cases.empty()) return moves;
    const auto& loosest =
        std::ranges::max(at_start_.cases, {}, [&](const auto& each) { return each.upper_bound(moves_); });
    std::ranges::stable_sort(moves, std::greater(), [&](const Move& move) { return loosest.reduced_profit(move); });
    return moves;
  }

  /// Makes a second list from moves outside the core. The two lists hold as many packings as the product of their
  /// lengths, which often fills the knapsack to the bound. If no move is left over, the best of them is optimal.
  void pair_with_outside() {
    if (best_.is_optimal()) return;
    StateList outer(moves_);
    StateBound state_bound = at_start_;
    const std::int64_t last_iteration = context_.iterations() + (work_ / 2);
    const std::vector<Move> moves = promising_moves();
    auto next = moves.begin();
    for (; next != moves.end() && context_.iterations() < last_iteration; ++next) {
      if (outer.is_full() || context_.must_stop()) break;
      state_bound.close(*next);
      branch(outer, *next, state_bound);
    }
    adopt_best_pair(outer);
    if (next == moves.end()) best_.bound = best_.profit;
  }

  void adopt_best_pair(const StateList& outer) {
    std::pair<const State*, const State*> pair;
    std::int64_t profit = target() - 1;
    std::span<const State> partners = outer.states();
    for (const State& state : core_.states()) {
      while (!partners.empty() && Int128{state.slack} + partners.back().slack < moves_.start_slack)
        partners = partners.first(partners.size() - 1);
      if (partners.empty()) break;
      if (state.profit + partners.back().profit <= profit) continue;
      profit = state.profit + partners.back().profit;
      pair = {&state, &partners.back()};
    }
    if (pair.first == nullptr) return;
    adopt(*pair.first);
    outer.replay(*pair.second, best_.copies);
    best_.profit += pair.second->profit;
  }

  const Moves& moves_;
  Packing& best_;
  Context& context_;
  /// The moves outside the core.
  std::span<const Move> additions_;
  std::span<const Move> removals_;
  StateList core_;
  /// With all moves open, and with those outside the core.
  StateBound at_start_;
  StateBound outside_;
  std::int64_t work_ = 0;
  bool adds_ = false;
  bool has_counted_ = false;
  Random random_{1};
};

}  // namespace

void dynamic_programming(const Instance& instance, Packing& best, Context& context) {
  if (best.is_optimal()) return;
  if (const auto moves = moves_from_empty(instance)) CoreSearch(*moves, best, context).run_plainly();
}

void expand_core(const Instance& instance, Packing& best, Context& context) {
  if (best.is_optimal()) return;
  if (const auto moves = moves_from_break_solution(instance, best)) CoreSearch(*moves, best, context).run();
}

}  // namespace netopt::knapsack
