#include "maxflow/useful_arcs.hpp"

#include <algorithm>
#include <numeric>

namespace netopt {
namespace {

/// `arcs` are in the order of their lower ends, so an arc's opposite is the last one that had the same higher end.
Buffer<ArcPair> pair_opposite_arcs(const Network& network, const Buffer<Id>& arcs) {
  struct Vacancy {
    Id wanted;  ///< Twice the lower end of the arc that would fill it, and 1 more if that is its head.
    Id pair;
  };
  Buffer<Vacancy> vacancy_at(network.node_count(), Vacancy{.wanted = no_id, .pair = 0});
  Buffer<ArcPair> pairs(arcs.size());
  Id count = 0;
  for (const Id arc : arcs) {
    const Id tail = network.tail(Arc(arc)).index();
    const Id head = network.head(Arc(arc)).index();
    const Id kind = std::min(2 * tail, 2 * head + 1);
    Vacancy& vacancy = vacancy_at[std::max(tail, head)];
    // Without a branch, which a road map would mispredict at each node.
    const Id if_filled = -Id{vacancy.wanted == kind};
    pairs[count].arc = arc;
    pairs[count + ((vacancy.pair - count) & if_filled)].opposite = arc;
    vacancy = {.wanted = (kind ^ 1) | if_filled, .pair = count};
    count += 1 + if_filled;
  }
  pairs.resize(count);
  return pairs;
}

}  // namespace

UsefulArcs useful_arcs(const Network& network, std::span<const NodeRole> roles) {
  const std::span tails = network.tails();
  const std::span heads = network.heads();
  const auto is_inner = [&](Id tail, Id head) {
    return roles[tail] == NodeRole::inner && roles[head] == NodeRole::inner && tail != head;
  };

  // A counting sort of the inner arcs.
  UsefulArcs useful;
  useful.terminal.reserve(std::min(tails.size(), roles.size()));
  Buffer<Id> place(roles.size() + 1, 0);
  for (Id arc = 0; arc < tails.size(); ++arc) {
    const Id tail = tails[arc].index();
    const Id head = heads[arc].index();
    if (is_inner(tail, head)) {
      ++place[std::min(tail, head) + 1];
    } else if (roles[tail] != NodeRole::sink && roles[head] != NodeRole::source && tail != head) {
      useful.terminal.push_back(arc);
    }
  }
  std::partial_sum(place.begin(), place.end(), place.begin());
  Buffer<Id> inner(place.back());
  for (Id arc = 0; arc < tails.size(); ++arc) {
    const Id tail = tails[arc].index();
    const Id head = heads[arc].index();
    if (is_inner(tail, head)) inner[place[std::min(tail, head)]++] = arc;
  }
  useful.inner = pair_opposite_arcs(network, inner);
  return useful;
}

}  // namespace netopt
