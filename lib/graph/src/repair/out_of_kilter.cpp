#include "repair/out_of_kilter.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "paths/radix_heap.hpp"

namespace netopt {

template <class Int>
void OutOfKilter<Int>::add_node(Int supply, Int potential) {
  if (node_count() == graph_.node_count()) graph_.add_node();
  search_.add_node(potential);
  supply_.push_back(0);
  excess_.push_back(0);
  set_supply(node_count() - 1, supply);
}

template <class Int>
void OutOfKilter<Int>::add_arc(const DynamicArc<Int>& data, Int flow) {
  graph_.add_arc(data, std::clamp(flow, data.lower, data.capacity));
  add_excess(data.tail, -flow);
  add_excess(data.head, flow);
  admit(graph_.arc_count() - 1, flow);
}

template <class Int>
void OutOfKilter<Int>::set_supply(Id node, Int supply) {
  add_excess(node, supply - std::exchange(supply_[node], supply));
}

template <class Int>
void OutOfKilter<Int>::set_arc(Id arc, const DynamicArc<Int>& data) {
  const Int flow = graph_.flow()[arc];
  count_cost(graph_.arc(arc), -1);
  cost_.add_product(graph_.arc(arc).cost, -flow);
  graph_.set_arc(arc, data, std::clamp(flow, data.lower, data.capacity));
  admit(arc, flow);
}

/// Notes what there is to repair about an arc with new data.
template <class Int>
void OutOfKilter<Int>::admit(Id arc, Int old_flow) {
  const DynamicArc<Int>& data = graph_.arc(arc);
  count_cost(data, 1);
  if (graph_.flow()[arc] != 0) cost_.add_product(data.cost, graph_.flow()[arc]);
  if (!is_in_kilter(arc)) out_of_kilter_.push_back(arc);
  const Int lost = old_flow - graph_.flow()[arc];
  if (lost == 0) return;
  add_excess(data.tail, lost);
  add_excess(data.head, -lost);
  displaced_.push_back({.arc = arc, .forward = lost > 0});
}

template <class Int>
void OutOfKilter<Int>::count_cost(const DynamicArc<Int>& data, int sign) {
  if (data.lower == data.capacity) return;
  cost_widths_.at(static_cast<std::size_t>(bit_length(static_cast<UInt128>(magnitude(data.cost))))) +=
      static_cast<Id>(sign);
  all_costs_ += sign * magnitude(data.cost);
}

template <class Int>
void OutOfKilter<Int>::add_excess(Id node, Int128 amount) {
  if (amount == 0) return;
  if (excess_[node] == 0) unbalanced_.push_back(node);
  excess_[node] += amount;
}

template <class Int>
Int OutOfKilter<Int>::reduced_cost(Id arc) const {
  const DynamicArc<Int>& data = graph_.arc(arc);
  return data.cost + potential(data.tail) - potential(data.head);
}

template <class Int>
bool OutOfKilter<Int>::is_in_kilter(Id arc) const {
  const Int reduced = reduced_cost(arc);
  return reduced == 0 || graph_.room({.arc = arc, .forward = reduced < 0}) == 0;
}

template <class Int>
Status OutOfKilter<Int>::repair(std::int64_t budget, Context& context) {
  context_ = &context;
  work_limit_ = search_.work() + budget;
  search_.forget_edges();
  cut_.clear();
  cycle_.clear();
  std::erase_if(unbalanced_, [&](Id node) { return excess_[node] == 0; });
  std::ranges::sort(unbalanced_);
  unbalanced_.erase(std::ranges::unique(unbalanced_).begin(), unbalanced_.end());
  Int128 total = 0;
  for (const Id node : unbalanced_) total += excess_[node];
  if (total != 0) {
    cut_.resize(node_count());
    std::iota(cut_.begin(), cut_.end(), 0);
    return Status::infeasible;
  }

  const Status kilter = restore_kilter();
  if (kilter != Status::optimal && kilter != Status::unbounded) return kilter;
  // A cycle that pays without end proves nothing until there is a feasible flow.
  if (const Status balance = restore_balance(); balance != Status::optimal) return balance;
  if (kilter == Status::optimal) renormalize_potentials();
  return kilter;
}

template <class Int>
Status OutOfKilter<Int>::restore_kilter() {
  for (; !out_of_kilter_.empty(); out_of_kilter_.pop_back()) {
    if (const Status status = bring_into_kilter(out_of_kilter_.back()); status != Status::optimal) return status;
  }
  return Status::optimal;
}

/// Sends flow round the cheapest cycles through the arc, for as long as they pay.
template <class Int>
Status OutOfKilter<Int>::bring_into_kilter(Id arc) {
  while (!is_in_kilter(arc)) {
    if (const Status status = begin_search(); status != Status::optimal) return status;
    const Int reduced = reduced_cost(arc);
    const Move move{.arc = arc, .forward = reduced < 0};
    if (!search_.find(graph_, std::array{graph_.end_of(move)}, std::array{graph_.start_of(move)}, magnitude(reduced))) {
      break;
    }
    const Int amount = std::min(graph_.room(move), room_on_path());
    if (amount == DynamicArc<Int>::unlimited) {
      cycle_ = {arc};
      for (const Move step : search_.path()) cycle_.push_back(step.arc);
      return Status::unbounded;
    }
    push(move, amount);
    for (const Move step : search_.path()) push(step, amount);
  }
  return Status::optimal;
}

template <class Int>
Status OutOfKilter<Int>::restore_balance() {
  // What was pushed off an arc most likely belongs at its other end, and a search for one pair stays small.
  std::vector<Id> sources;
  std::vector<Id> sinks;
  for (; !displaced_.empty(); displaced_.pop_back()) {
    sources = {graph_.start_of(displaced_.back())};
    sinks = {graph_.end_of(displaced_.back())};
    const Status status = deliver(sources, sinks);
    if (status != Status::optimal && status != Status::infeasible) return status;
  }
  sources = sinks = unbalanced_;
  const Status status = deliver(sources, sinks);
  if (status == Status::infeasible) cut_ = search_.closed_side();
  return status;
}

/// Successive shortest paths, until the sources have no excess or the sinks no deficit.
template <class Int>
Status OutOfKilter<Int>::deliver(std::vector<Id>& sources, std::vector<Id>& sinks) {
  while (true) {
    std::erase_if(sources, [&](Id node) { return excess_[node] <= 0; });
    std::erase_if(sinks, [&](Id node) { return excess_[node] >= 0; });
    if (sources.empty() || sinks.empty()) return Status::optimal;
    if (const Status status = begin_search(); status != Status::optimal) return status;
    if (!search_.find(graph_, sources, sinks, Search::far)) return Status::infeasible;
    Int128& excess = excess_[search_.source()];
    Int128& deficit = excess_[search_.sink()];
    const auto amount = static_cast<Int>(std::min<Int128>({excess, -deficit, room_on_path(), safe_range<Int>}));
    for (const Move step : search_.path()) push(step, amount);
    excess -= amount;
    deficit += amount;
  }
}

/// `optimal` if there is leave to search once more.
template <class Int>
Status OutOfKilter<Int>::begin_search() {
  if (context_->must_stop()) return Status::limit;
  if (search_.work() > work_limit_) return Status::failed;
  context_->count_iterations(1);
  return Status::optimal;
}

template <class Int>
Int OutOfKilter<Int>::room_on_path() const {
  Int room = DynamicArc<Int>::unlimited;
  for (const Move step : search_.path()) room = std::min(room, graph_.room(step));
  return room;
}

template <class Int>
void OutOfKilter<Int>::push(Move move, Int amount) {
  const Int flow = graph_.flow()[move.arc] + (move.forward ? amount : -amount);
  if (magnitude(flow) > safe_range<Int>) throw Overflow("a flow is out of range");
  cost_.add_product(graph_.arc(move.arc).cost, move.forward ? amount : -amount);
  graph_.set_flow(move.arc, flow);
  search_.forget_edges_of(graph_.start_of(move));
  search_.forget_edges_of(graph_.end_of(move));
}

/// Potentials move only as far as they must. So they can drift, or go on showing a great cost that is gone.
template <class Int>
void OutOfKilter<Int>::renormalize_potentials() {
  const auto greatest_potential = [&] {
    Int greatest = 0;
    for (Id node = 0; node < node_count(); ++node) greatest = std::max(greatest, magnitude(potential(node)));
    return greatest;
  };
  std::size_t width = cost_widths_.size() - 1;
  while (width > 0 && cost_widths_.at(width) == 0) --width;
  const Int dearest = Int{1} << width;
  dearest_since_ = std::max(dearest_since_, dearest);
  // Potentials may grow by this factor, and by a short path, before they are tightened.
  constexpr Int128 drift = 2;
  constexpr Int128 short_path = 16;  // In arcs of the greatest cost.
  constexpr Int fall_in_cost = 4;    // They are also tightened once the greatest cost has fallen by this factor.
  const Int128 plausible = std::min(all_costs_, drift * Int128{trusted_potential_} + short_path * Int128{dearest});
  if (greatest_potential() <= plausible && dearest_since_ / fall_in_cost < dearest) return;
  search_.tighten(graph_);
  trusted_potential_ = greatest_potential();
  dearest_since_ = dearest;
}

template class OutOfKilter<std::int64_t>;
template class OutOfKilter<Int128>;

}  // namespace netopt
