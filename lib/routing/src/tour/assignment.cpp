#include "tour/assignment.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace netopt::tour {
namespace {

/// For each direction. Reduced costs rank edges so well that a few do.
constexpr Id reduced_cost_neighbours = 6;

std::vector<std::vector<Id>> cycles_of(std::span<const Id> successor) {
  std::vector<std::vector<Id>> cycles;
  std::vector<bool> is_seen(successor.size());
  for (Id first = 0; first < successor.size(); ++first) {
    if (!is_seen[first]) cycles.emplace_back();
    for (Id city = first; !is_seen[city]; city = successor[city]) {
      is_seen[city] = true;
      cycles.back().push_back(city);
    }
  }
  return cycles;
}

}  // namespace

Assignment::Assignment(const Instance& instance, Context& context)
    : instance_(instance),
      context_(context),
      poller_(context),
      size_(instance.city_count()),
      state_{std::vector(size_, no_id), std::vector(size_, no_id), std::vector<Length>(size_),
             std::vector<Length>(size_)},
      forced_(size_, no_id),
      barred_(size_),
      reached_from_(size_),
      is_barred_(size_) {
  if (!instance.is_split()) return;
  for (const auto [from, to] : instance.problem().fixed_edges()) forced_[from.index()] = to.index();
}

void Assignment::relax(Id from, Length reached, std::span<const Id> unreached) {
  for (const Id to : barred_[from]) is_barred_[to] = true;
  for (const Id to : unreached) {
    if (to == from || is_barred_[to] || (forced_[from] != no_id && forced_[from] != to)) continue;
    const Length offer = reached + reduced_cost(from, to);
    if (offer < distance_[to]) std::tie(distance_[to], reached_from_[to]) = std::pair(offer, from);
  }
  for (const Id to : barred_[from]) is_barred_[to] = false;
}

/// Dijkstra's method, from a city without a successor to the nearest one without a predecessor.
bool Assignment::augment(Id source) {
  auto& [successor, predecessor, leaving_price, entering_price] = state_;
  distance_.assign(size_, never);
  std::vector<Id> unreached(size_);
  std::iota(unreached.begin(), unreached.end(), 0);
  std::vector<Id> passed;
  Length reached = 0;
  Id end = no_id;
  for (Id from = source; from != no_id; from = predecessor[end]) {
    if (poller_.must_stop(size_)) return false;
    relax(from, reached, unreached);
    const auto nearest = std::ranges::min_element(
        unreached, {}, [&](Id to) { return std::pair(distance_[to], predecessor[to] != no_id); });
    end = std::exchange(*nearest, unreached.back());
    unreached.pop_back();
    reached = distance_[end];
    if (reached == never) return false;
    if (predecessor[end] != no_id) passed.push_back(end);
  }
  leaving_price[source] += reached;
  for (const Id to : passed) {
    leaving_price[predecessor[to]] += reached - distance_[to];
    entering_price[to] -= reached - distance_[to];
  }
  while (end != no_id) {
    predecessor[end] = reached_from_[end];
    end = std::exchange(successor[reached_from_[end]], end);
  }
  return true;
}

std::optional<Length> Assignment::bound() {
  for (Id city = 0; city < size_; ++city) {
    if (state_.successor[city] != no_id || augment(city)) continue;
    return context_.must_stop() ? std::nullopt : std::optional(never);
  }
  Length sum = 0;
  for (Id city = 0; city < size_; ++city) sum += cost(city, state_.successor[city]);
  return sum;
}

Tour Assignment::tour_along(std::span<const Id> successor) const {
  std::vector<Edge> edges;
  edges.reserve(size_);
  for (Id city = 0; city < size_; ++city) edges.push_back({instance_.exit(city), instance_.entrance(successor[city])});
  return build_tour(instance_, edges, context_);
}

Tour Assignment::patch() {
  std::vector<Id> next = state_.successor;
  for (auto cycles = cycles_of(next); cycles.size() > 1; cycles = cycles_of(next)) {
    std::pair<Length, Edge> cheapest{never, {}};
    std::vector<Id> earlier;
    for (const auto& cycle : cycles) {
      for (const Id i : cycle) {
        if (poller_.must_stop(4 * std::ssize(earlier))) return tour_along(next);
        for (const Id k : earlier) {
          const Length change = cost(i, next[k]) + cost(k, next[i]) - cost(i, next[i]) - cost(k, next[k]);
          if (change < cheapest.first) cheapest = {change, {i, k}};
        }
      }
      earlier.insert(earlier.end(), cycle.begin(), cycle.end());
    }
    std::swap(next[cheapest.second.u], next[cheapest.second.v]);
  }
  return tour_along(next);
}

std::optional<Neighbours> Assignment::nearest_by_reduced_cost() {
  Neighbours neighbours(instance_.size());
  for (Id city = 0; city < size_; ++city) {
    if (poller_.must_stop(size_)) return std::nullopt;
    NeighbourSelector after(reduced_cost_neighbours);
    NeighbourSelector before(reduced_cost_neighbours);
    for (Id step = 1; step < size_; ++step) {
      const Id other = (city + step) % size_;
      if (instance_.is_open(instance_.exit(city), instance_.entrance(other))) {
        after.consider(instance_.entrance(other), {reduced_cost(city, other), cost(city, other)});
      }
      if (instance_.is_open(instance_.exit(other), instance_.entrance(city))) {
        before.consider(instance_.exit(other), {reduced_cost(other, city), cost(other, city)});
      }
    }
    neighbours[instance_.exit(city)] = after.nodes();
    neighbours[instance_.entrance(city)] = before.nodes();
  }
  return neighbours;
}

/// A city whose successor is open, on the cycle that has fewest such. None if a cycle is forced, or is a tour that has
/// all the fixed edges.
std::optional<Id> Assignment::branching_city() const {
  const std::vector<Id>& next = state_.successor;
  auto cycles = cycles_of(next);
  if (cycles.size() == 1) {
    cycles.clear();
    for (const auto [from, to] : instance_.problem().fixed_edges()) {
      if (next[from.index()] != to.index() && next[to.index()] != from.index())
        cycles.push_back({from.index(), to.index()});
    }
    if (cycles.empty()) return std::nullopt;
  }
  for (auto& cycle : cycles) std::erase_if(cycle, [&](Id city) { return forced_[city] != no_id; });
  const auto& shortest = *std::ranges::min_element(cycles, {}, std::ranges::size);
  return shortest.empty() ? std::nullopt : std::optional(shortest.front());
}

void Assignment::branch_and_bound(Incumbent& best) {
  struct Branch {
    Id city;
    State state;
    bool is_forced = false;
  };
  std::vector<Branch> path;
  while (!best.is_optimal()) {
    context_.count_iterations(1);
    const auto reached = bound();
    if (!reached || context_.must_stop()) return;
    if (*reached < best.length()) best.offer(tour_along(state_.successor));
    if (const auto city = *reached < best.length() ? branching_city() : std::nullopt) {
      path.push_back({*city, state_});
      const Id next = std::exchange(state_.successor[*city], no_id);
      state_.predecessor[next] = no_id;
      barred_[*city].push_back(next);
      continue;
    }
    for (; !path.empty() && path.back().is_forced; path.pop_back()) forced_[path.back().city] = no_id;
    if (path.empty()) break;
    Branch& branch = path.back();
    branch.is_forced = true;
    state_ = std::move(branch.state);
    barred_[branch.city].pop_back();
    forced_[branch.city] = state_.successor[branch.city];
  }
  best.raise_bound(best.length());
}

}  // namespace netopt::tour
