#include "simplex/core.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <ranges>

namespace netopt {
namespace {

Id whole_groups(Id count) { return (count + pricing_group - 1) / pricing_group * pricing_group; }

/// Visits the numbers below `count` in an order in which each pricing block samples all of them.
void for_each_interleaved(Id count, const auto& visit) {
  constexpr Id run = 4;  // Neighbours mostly share a tail, and then its potential is fetched once.
  const Id stride = run * (1 + static_cast<Id>(std::sqrt(count / run)));
  for (Id start = 0; start < stride; start += run) {
    for (Id first = start; first < count; first += stride) {
      for (Id i = first; i < std::min(count, first + run); ++i) visit(i);
    }
  }
}

}  // namespace

template <class Int>
Core<Int>::Core(const NormalNetwork<Int>& network, Context& context, Empty /*tag*/)
    : network_(network),
      context_(context),
      price_block_(block_pricer<Int>(context.instructions())),
      node_(1, no_id),
      place_(network.node_count(), no_id),
      membership_(network.arc_count(), Membership::outside),
      penalty_(network.path_cost_bound()) {}

template <class Int>
Core<Int>::Core(const NormalNetwork<Int>& network, Context& context) : Core(network, context, Empty()) {
  for (Id node = 0; node < network.node_count(); ++node) {
    if (network.supply[node] != 0) hang_from_root(node, network.supply[node]);
  }
  if (!network.has_negative_costs) return;
  for (Id arc = 0; arc < network.arc_count(); ++arc) {
    if (network.cost[arc] >= 0) continue;
    if (!has_node(network.tail[arc])) hang_from_root(network.tail[arc]);
    admit(arc);
  }
}

template <class Int>
Core<Int>::Core(const NormalNetwork<Int>& network, Context& context, const Basis<Int>& start,
                const Buffer<SumOf<Int>>& excess)
    : Core(network, context, Empty()) {
  tree_.reserve(network.node_count() + 1);
  node_.reserve(network.node_count() + 1);
  if (!start.potential.empty()) penalty_ -= penalty_ / 4;
  plant_forest(start, excess);
  for (Id arc = 0; arc < start.flow.size(); ++arc) {
    const Int flow = start.flow[arc];
    if (flow == 0 || has_arc(arc)) continue;
    if (flow != network.capacity[arc]) {
      membership_[arc] = Membership::superbasic;
      superbasic_.push_back({.arc = arc, .flow = flow});
      continue;
    }
    append(arc);
    reverse(arc_count_ - 1);
  }
}

/// Cuts the forest wherever a node is out of balance, or could get no flow from its parent.
template <class Int>
void Core<Int>::plant_forest(const Basis<Int>& start, const Buffer<SumOf<Int>>& excess) {
  const auto keeps_parent = [&](Id node) {
    const Id arc = start.parent_arc.empty() ? no_id : start.parent_arc[node];
    if (arc == no_id || excess[node] != 0) return false;
    return network_.head[arc] == node ? start.flow[arc] < network_.capacity[arc] : start.flow[arc] > 0;
  };
  std::vector<Id> path;
  for (Id first = 0; first < network_.node_count(); ++first) {
    Id node = first;
    while (!has_node(node) && keeps_parent(node)) {
      path.push_back(node);
      node = network_.other_end(start.parent_arc[node], node);
    }
    if (!has_node(node))
      hang_from_root(node, static_cast<Int>(excess[node]), start.potential.empty() ? 0 : start.potential[node]);
    for (; !path.empty(); path.pop_back()) {
      const Id arc = start.parent_arc[path.back()];
      hang_by_arc(path.back(), arc, start.flow[arc]);
    }
  }
}

template <class Int>
void Core<Int>::hang_from_root(Id node, Int excess, Int potential) {
  const Int room = network_.unlimited - magnitude(excess);
  place(node, excess > 0 ? tree_.add_leaf(Tree::root, no_id, potential - penalty_, room, excess)
                         : tree_.add_leaf(Tree::root, no_id, potential, -excess, room));
}

template <class Int>
void Core<Int>::hang_by_arc(Id node, Id arc, Int flow) {
  const Id parent = place_[network_.other_end(arc, node)];
  const Int room = network_.capacity[arc] - flow;
  place(node, network_.head[arc] == node ? tree_.add_leaf(parent, arc_count_, network_.cost[arc], flow, room)
                                         : tree_.add_leaf(parent, arc_count_, -network_.cost[arc], room, flow));
  append(arc);
}

template <class Int>
void Core<Int>::place(Id node, Id leaf) {
  place_[node] = leaf;
  node_.push_back(node);
  is_arranged_ = false;
}

template <class Int>
void Core<Int>::make_room(Id arcs) {
  if (arcs <= tail_.size()) return;
  tail_.resize(whole_groups(arcs), Tree::root);
  head_.resize(tail_.size(), Tree::root);
  cost_.resize(tail_.size(), 0);
  origin_.resize(tail_.size());
}

template <class Int>
void Core<Int>::append(Id arc) {
  make_room(arc_count_ + 1);
  const Id index = arc_count_++;
  tail_[index] = place_[network_.tail[arc]];
  head_[index] = place_[network_.head[arc]];
  cost_[index] = network_.cost[arc];
  origin_[index] = arc;
  membership_[arc] = Membership::inside;
}

template <class Int>
void Core<Int>::admit(Id arc) {
  is_arranged_ = false;
  has_node(network_.head[arc]) ? append(arc) : hang_by_arc(network_.head[arc], arc, 0);
}

template <class Int>
void Core<Int>::admit_remaining_arcs() {
  renumber_nodes();
  // The arcs that are in the core already go back among the others. Priced side by side, they would make poor blocks.
  Buffer<Id> tree_arc(tree_.size(), no_id);
  for (Id v = 1; v < tree_.size(); ++v) {
    if (tree_.arc(v) != no_id) tree_arc[v] = origin_[tree_.arc(v)] & ~reversed;
  }
  for (Id arc = 0; arc < arc_count_; ++arc) {
    if ((origin_[arc] & reversed) != 0) membership_[origin_[arc] & ~reversed] = Membership::reversed;
  }
  arc_count_ = 0;
  next_block_ = 0;
  make_room(network_.arc_count());
  for_each_interleaved(network_.arc_count(), [&](Id arc) {
    const Membership before = membership_[arc];
    if (before == Membership::superbasic) return;
    const Id index = arc_count_;
    append(arc);
    if (before == Membership::outside) return;
    if (before == Membership::reversed) reverse(index);
    for (const Id end : {tail_[index], head_[index]}) {
      if (tree_arc[end] == arc) tree_.set_arc(end, index);
    }
  });
  is_arranged_ = true;
}

template <class Int>
Status Core<Int>::optimize(PricingBlock block, std::int64_t work_limit) {
  if (!std::exchange(is_arranged_, true)) {
    renumber_nodes();
    interleave_arcs(arc_count_, std::identity());
  }
  if (const Status status = push_superbasic_arcs(); status != Status::optimal) return status;
  if (block_size_ == 0) fit_block_size(block, 0);
  flow_changed_ = false;

  // For each arc and node. Renumbering pays once the jumps in memory have cost about as much as it does.
  constexpr std::int64_t jumps_like_a_renumbering = 3;
  while (!context_.must_stop()) {
    if (work() > work_limit) return Status::failed;
    const std::int64_t work_before = tree_.work();
    Id ahead = no_id;
    for (auto pivots = std::min(pivots_between_checks, context_.iterations_left()); pivots > 0; --pivots) {
      last_entering_ = ahead != no_id && arrays().reduced_cost(ahead) < 0 ? ahead : find_entering();
      if (last_entering_ == no_id) return Status::optimal;
      // The next arc is chosen a pivot ahead, so that its data can be on the way from memory.
      ahead = price_next_block();
      if (ahead != no_id) {
        tree_.prefetch(tail_[ahead]);
        tree_.prefetch(head_[ahead]);
        __builtin_prefetch(&origin_[ahead]);
      }
      if (!pivot(last_entering_)) return Status::unbounded;
      context_.count_iterations(1);
      if (tree_.jumps() > jumps_like_a_renumbering * std::int64_t{arc_count_ + tree_.size()}) renumber_nodes();
    }
    fit_block_size(block, (tree_.work() - work_before) / pivots_between_checks);
  }
  return Status::limit;
}

/// Moves each superbasic arc in the direction that costs no more, until it meets a bound or enters the tree.
template <class Int>
Status Core<Int>::push_superbasic_arcs() {
  while (!superbasic_.empty()) {
    if (superbasic_.size() % pivots_between_checks == 0 && context_.must_stop()) return Status::limit;
    const auto [arc, flow] = superbasic_.back();
    last_entering_ = arc_count_;
    append(arc);
    const bool decrease = arrays().reduced_cost(last_entering_) >= 0;
    if (decrease) reverse(last_entering_);
    if (!pivot(last_entering_, decrease ? network_.capacity[arc] - flow : flow)) return Status::unbounded;
    superbasic_.pop_back();
  }
  return Status::optimal;
}

/// A larger block finds better arcs and so saves pivots. That pays as far as pivots are dear.
template <class Int>
void Core<Int>::fit_block_size(PricingBlock block, std::int64_t tree_work_of_a_pivot) {
  constexpr double least_block = 128;
  constexpr double narrow_block = 0.8;  // At most, as multiples of the square root of the number of arcs.
  constexpr double wide_block = 2.5;
  const double size = std::min(least_block + static_cast<double>(tree_work_of_a_pivot),
                               (block == PricingBlock::narrow ? narrow_block : wide_block) * std::sqrt(arc_count_));
  block_size_ = whole_groups(1 + static_cast<Id>(size));
}

/// Block search: the best arc of the first block that has any, going on from where the last search ended.
template <class Int>
Id Core<Int>::find_entering() {
  for (const std::int64_t end = arcs_priced_ + whole_groups(arc_count_); arcs_priced_ < end;) {
    if (const Id best = price_next_block(); best != no_id) return best;
  }
  return no_id;
}

template <class Int>
Id Core<Int>::price_next_block() {
  const Id padded = whole_groups(arc_count_);
  const Id begin = next_block_;
  const Id end = std::min(begin + block_size_, padded);
  next_block_ = end == padded ? 0 : end;
  arcs_priced_ += end - begin;
  return price_block_(arrays(), begin, end);
}

template <class Int>
bool Core<Int>::pivot(Id entering, Int flow) {
  const Id tail = tail_[entering];
  const Id head = head_[entering];
  const Int room = capacity(entering) - flow;
  const auto blocking = tree_.trace_cycle(tail, head, room);
  const Int amount = blocking.room;
  if (network_.is_unlimited(amount)) return false;
  if (amount > 0) {
    tree_.send_around_cycle(amount);
    flow_changed_ = true;
  }
  if (blocking.place == no_id) {
    reverse(entering);
    return true;
  }

  // The leaving arc has room only against the cycle: upwards on the tail's side, and downwards on the head's.
  const Id cut_node = tree_.side(blocking.on_tail_side)[blocking.place];
  if (const Id leaving = tree_.arc(cut_node);
      leaving != no_id && (tail_[leaving] == cut_node) != blocking.on_tail_side) {
    reverse(leaving);
  }
  const Int reduced_cost = arrays().reduced_cost(entering);
  if (blocking.on_tail_side) {
    tree_.exchange(blocking, entering, {.parent = head, .size = 0, .up = room - amount, .down = flow + amount},
                   -reduced_cost);
  } else {
    tree_.exchange(blocking, entering, {.parent = tail, .size = 0, .up = flow + amount, .down = room - amount},
                   reduced_cost);
  }
  return true;
}

template <class Int>
void Core<Int>::reverse(Id arc) {
  std::swap(tail_[arc], head_[arc]);
  cost_[arc] = -cost_[arc];
  origin_[arc] ^= reversed;
}

/// Keeps `count` arcs, the i-th being `kept(i)`.
template <class Int>
void Core<Int>::interleave_arcs(Id count, const auto& kept) {
  Buffer<Id> number(arc_count_);
  Buffer<Id> dealt(count);
  Id index = 0;
  for_each_interleaved(count, [&](Id i) {
    dealt[index] = kept(i);
    number[kept(i)] = index++;
  });
  const auto rearrange = [&]<class T>(Buffer<T>& values) {
    Buffer<T> arranged(whole_groups(count));
    std::fill(std::ranges::transform(dealt, arranged.begin(), [&](Id arc) { return values[arc]; }).out, arranged.end(),
              0);
    values.swap(arranged);
  };
  rearrange(tail_);
  rearrange(head_);
  rearrange(cost_);
  rearrange(origin_);
  for (Id v = 1; v < tree_.size(); ++v) {
    if (tree_.arc(v) != no_id) tree_.set_arc(v, number[tree_.arc(v)]);
  }
  arc_count_ = count;
  next_block_ = 0;
}

/// Removes the nodes for which `number` holds `no_id`.
template <class Int>
void Core<Int>::renumber_nodes(Buffer<Id> number) {
  tree_.renumber(number);
  for (Id& tail : tail_) tail = number[tail];
  for (Id& head : head_) head = number[head];
  Buffer<Id> node(tree_.size(), no_id);
  for (Id v = 1; v < node_.size(); ++v) {
    place_[node_[v]] = number[v];
    if (number[v] != no_id) node[number[v]] = node_[v];
  }
  node_.swap(node);
}

template <class Int>
void Core<Int>::shrink(Int threshold) {
  if (!flow_changed_) return;  // Only a fall in cost makes sure that the same core never comes back.
  Buffer<Id> needed(tree_.size(), no_id);
  needed[Tree::root] = 0;
  const auto need = [&](Id v) {
    for (; needed[v] == no_id; v = tree_.link(v).parent) needed[v] = 0;
  };
  const auto must_stay = [&](Id arc) { return (origin_[arc] & reversed) != 0 || cost_[arc] < 0; };
  for (Id v = 1; v < tree_.size(); ++v) {
    if (tree_.link(v).up > 0 || network_.supply[node_[v]] != 0) need(v);
  }
  for (Id arc = 0; arc < arc_count_; ++arc) {
    if (!must_stay(arc)) continue;
    need(tail_[arc]);
    need(head_[arc]);
  }

  std::vector<Id> kept;
  for (Id arc = 0; arc < arc_count_; ++arc) {
    const bool attached = needed[tail_[arc]] != no_id && needed[head_[arc]] != no_id;
    if (must_stay(arc) || (attached && arrays().reduced_cost(arc) <= threshold)) {
      kept.push_back(arc);
    } else {
      membership_[origin_[arc]] = Membership::outside;
    }
  }
  interleave_arcs(count_of(kept), [&](Id i) { return kept[i]; });
  renumber_nodes(std::move(needed));
}

template <class Int>
void Core<Int>::drop_arcs(Id kept) {
  kept += static_cast<Id>(
      std::ranges::count_if(std::span(origin_).first(arc_count_), [](Id arc) { return (arc & reversed) != 0; }));
  if (arc_count_ <= kept) return;
  Buffer<Int> reduced_costs(arc_count_);
  for (Id arc = 0; arc < arc_count_; ++arc)
    reduced_costs[arc] = (origin_[arc] & reversed) != 0 ? 0 : arrays().reduced_cost(arc);
  Buffer<Int> ranked = reduced_costs;
  std::ranges::nth_element(ranked, ranked.begin() + kept);
  std::vector<Id> staying;
  for (Id arc = 0; arc < arc_count_; ++arc) {
    if (reduced_costs[arc] <= 0 || reduced_costs[arc] < ranked[kept]) {
      staying.push_back(arc);
    } else {
      membership_[origin_[arc]] = Membership::outside;
    }
  }
  interleave_arcs(count_of(staying), [&](Id i) { return staying[i]; });
}

template <class Int>
Buffer<Int> Core<Int>::potentials() const {
  Buffer<Int> potential(network_.node_count());
  for_each_potential([&](Id node, Int value) { potential[node] = value; });
  return potential;
}

template <class Int>
Int Core<Int>::artificial_flow() const {
  Int total = 0;
  for (Id v = 1; v < tree_.size(); ++v) {
    if (tree_.link(v).parent == Tree::root && tree_.potential(v) < 0) total += tree_.link(v).down;
  }
  return total;
}

template <class Int>
Int Core<Int>::tree_flow(Id node) const {
  const Id arc = tree_.arc(node);
  const bool points_up = (tail_[arc] == node) == ((origin_[arc] & reversed) == 0);
  return points_up ? tree_.link(node).down : tree_.link(node).up;
}

template <class Int>
Basis<Int> Core<Int>::basis() const {
  Basis<Int> basis{.flow = Buffer<Int>(network_.arc_count(), 0),
                   .parent_arc = Buffer<Id>(network_.node_count(), no_id)};
  for (Id arc = 0; arc < arc_count(); ++arc) {
    if ((origin_[arc] & reversed) != 0) basis.flow[origin_[arc] & ~reversed] = capacity(arc);
  }
  for (Id v = 1; v < tree_.size(); ++v) {
    if (tree_.arc(v) == no_id) continue;
    const Id arc = origin_[tree_.arc(v)] & ~reversed;
    basis.flow[arc] = tree_flow(v);
    basis.parent_arc[node_[v]] = arc;
  }
  for (const auto [arc, flow] : superbasic_) basis.flow[arc] = flow;
  return basis;
}

template <class Int>
std::vector<Id> Core<Int>::unlimited_cycle() const {
  std::vector<Id> cycle{last_entering_};
  for (const Id v : tree_.side(false)) cycle.push_back(tree_.arc(v));
  for (const Id v : tree_.side(true) | std::views::reverse) cycle.push_back(tree_.arc(v));
  for (Id& arc : cycle) arc = origin_[arc] & ~reversed;
  return cycle;
}

template class Core<std::int32_t>;
template class Core<std::int64_t>;
template class Core<Int128>;

}  // namespace netopt
