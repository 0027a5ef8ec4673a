#include "simplex/path_pricer.hpp"

#include <algorithm>
#include <ranges>

#include "flow/structure.hpp"

namespace netopt {
namespace {

/// Within about the cost of the cheapest arc out of a node, the order of the search hardly matters.
template <class Int>
int coarseness_for(const NormalNetwork<Int>& network) {
  const auto degree = 1 + static_cast<Int>(network.arc_count()) / (1 + static_cast<Int>(network.node_count()));
  return std::max(0, bit_length(static_cast<Wrapping<Int>>(median_magnitude(network.cost) / degree)) - 1);
}

}  // namespace

template <class Int>
PathPricer<Int>::PathPricer(const NormalNetwork<Int>& network, Core<Int>& core)
    : network_(network), core_(core), queue_(coarseness_for(network)) {}

template <class Int>
bool PathPricer<Int>::search() {
  start_search();
  while (queue_.pop_batch(batch_)) {
    std::size_t current = 0;
    for (const Queued& entry : batch_) {
      batch_[current] = entry;
      const bool not_improved_since = static_cast<Int>(entry.key + lowest_) <= potential_[entry.node];
      current += static_cast<std::size_t>(not_improved_since) | (arc_into_[entry.node] >> 31);
    }
    batch_.resize(current);
    scan_batch();
  }
  return found_;
}

template <class Int>
void PathPricer<Int>::start_search() {
  Int lowest = 0;
  Int highest = 0;
  shortlists_.clear();
  core_.for_each_potential([&](Id node, Int potential) {
    lowest = std::min(lowest, potential);
    highest = std::max(highest, potential);
    shortlists_.push_back({.node = node, .potential = potential, .offers = {}});
    shortlists_.back().offers.fill({.potential = potential, .arc = no_id});
  });
  lowest_ = static_cast<Key>(lowest);
  found_ = false;
  // No arc outside has a negative cost, so no distance above the core's highest potential matters.
  potential_.assign(network_.node_count(), highest);
  arc_into_.assign(network_.node_count(), unreached);
  for (Id i = 0; i < shortlists_.size(); ++i) {
    const Shortlist& list = shortlists_[i];
    potential_[list.node] = list.potential;
    arc_into_[list.node] = in_core | i;
    if (list.potential < highest) queue_.push(static_cast<Key>(list.potential) - lowest_, list.node);
  }
}

/// First collects offers, which needs no branch for each arc, and then accepts them.
template <class Int>
void PathPricer<Int>::scan_batch() {
  constexpr Id arcs_at_once = 2048;  // Their offers stay in the cache.
  const Id nodes_at_once = 1 + arcs_at_once / (1 + network_.arc_count() / network_.node_count());
  for (std::span<const Queued> rest = batch_; !rest.empty();) {
    const std::span nodes = rest.first(std::min(count_of(rest), nodes_at_once));
    for (const Offer& offer : collect_offers(nodes)) accept(offer);
    rest = rest.subspan(nodes.size());
  }
}

template <class Int>
auto PathPricer<Int>::collect_offers(std::span<const Queued> nodes) -> std::span<const Offer> {
  const Id* const head = network_.head.data();
  const Int* const cost = network_.cost.data();
  const Int* const to_beat = potential_.data();
  std::size_t arcs = 0;
  for (const Queued& entry : nodes) {
    const Id first = network_.first_out[entry.node];
    arcs += network_.first_out[entry.node + 1] - first;
    __builtin_prefetch(head + first);
    __builtin_prefetch(cost + first);
  }
  if (offers_.size() < arcs) offers_.resize(arcs);

  Offer* next = offers_.data();
  for (const Queued& entry : nodes) {
    const auto potential = static_cast<Int>(entry.key + lowest_);
    const Id end = network_.first_out[entry.node + 1];
    for (Id arc = network_.first_out[entry.node]; arc < end; ++arc) {
      const Int offered = potential + cost[arc];
      *next = {.potential = offered, .arc = arc};
      next += offered < to_beat[head[arc]];
    }
  }
  return {offers_.data(), next};
}

template <class Int>
void PathPricer<Int>::accept(Offer offer) {
  const Id node = network_.head[offer.arc];
  if (offer.potential >= potential_[node]) return;
  if (arc_into_[node] < in_core) {
    potential_[node] = offer.potential;
    arc_into_[node] = offer.arc;
    queue_.push(static_cast<Key>(offer.potential) - lowest_, node);
  } else if (!core_.has_arc(offer.arc)) {
    auto& offers = shortlists_[arc_into_[node] - in_core].offers;
    for (Offer& listed : offers) {
      if (offer.potential < listed.potential) std::swap(offer, listed);
    }
    potential_[node] = offers.back().potential;
    found_ = true;
  }
}

template <class Int>
void PathPricer<Int>::admit_paths() {
  std::vector<std::pair<Int, Id>> by_reduced_cost;
  for (const Shortlist& list : shortlists_) {
    for (const Offer& offer : list.offers) {
      if (offer.arc == no_id) break;
      by_reduced_cost.emplace_back(offer.potential - list.potential, offer.arc);
    }
  }
  constexpr Id nodes_for_each_newcomer = 64;  // Even a tiny core may grow by this fraction of the network.
  constexpr Id batches = 4;                   // The paths are sorted a batch at a time, since few of them may fit.
  // While prices are far from final most paths turn out useless, so the core may only about double in a round.
  const Id room = 1 + core_.node_count() + network_.node_count() / nodes_for_each_newcomer;
  const Id limit = core_.node_count() + room;
  for (auto first = by_reduced_cost.begin(); first != by_reduced_cost.end() && core_.node_count() < limit;) {
    const auto last = first + std::min<std::ptrdiff_t>(by_reduced_cost.end() - first, 1 + room / batches);
    std::nth_element(first, last, by_reduced_cost.end());
    std::sort(first, last);
    for (; first != last && core_.node_count() < limit; ++first) {
      if (!core_.has_arc(first->second)) admit_path(first->second);
    }
  }
}

template <class Int>
void PathPricer<Int>::admit_all_nodes() {
  for (Id node = 0; node < network_.node_count(); ++node) {
    if (core_.has_node(node)) continue;
    arc_into_[node] == unreached ? core_.hang_from_root(node) : admit_path(arc_into_[node]);
  }
}

template <class Int>
void PathPricer<Int>::admit_path(Id last_arc) {
  path_.assign(1, last_arc);
  while (!core_.has_node(network_.tail[path_.back()])) path_.push_back(arc_into_[network_.tail[path_.back()]]);
  for (const Id arc : path_ | std::views::reverse) core_.admit(arc);
}

template <class Int>
Buffer<Int> PathPricer<Int>::take_potentials() {
  for (const Shortlist& list : shortlists_) potential_[list.node] = list.potential;
  return std::move(potential_);
}

template class PathPricer<std::int32_t>;
template class PathPricer<std::int64_t>;
template class PathPricer<Int128>;

}  // namespace netopt
