#include "tour/instance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace netopt::tour {

Instance::Instance(const TourProblem& problem)
    : problem_(problem),
      split_(problem.is_symmetric() ? 0 : 1),
      fixed_(problem.city_count() << split_, {no_id, no_id}) {
  for (Id city = 0; is_split() && city < city_count(); ++city) fix(entrance(city), exit(city));
  for (const auto [from, to] : problem.fixed_edges()) fix(exit(from.index()), entrance(to.index()));

  constexpr Id max_table_nodes = 1200;  // A larger table misses the cache more than it saves.
  if (size() > max_table_nodes) return;
  table_.resize(std::size_t{size()} * size());
  for (std::size_t u = 0; u < size(); ++u) {
    for (std::size_t v = 0; v < u; ++v) {
      table_[u * size() + v] = table_[v * size() + u] = look_up(static_cast<Id>(u), static_cast<Id>(v));
    }
  }
}

void Instance::fix(Id u, Id v) {
  fixed_[u][fixed_[u][0] == no_id ? 0 : 1] = v;
  fixed_[v][fixed_[v][0] == no_id ? 0 : 1] = u;
  fixed_edges_.push_back({u, v});
}

Length Instance::look_up(Id u, Id v) const {
  if (is_split() && u % 2 == 0) std::swap(u, v);
  return problem_.distance(City(u >> split_), City(v >> split_));
}

Length Instance::length(const Tour& tour) const {
  Length sum = 0;
  for (const auto [u, v] : edges_of(tour)) sum += cost(u, v);
  return sum;
}

std::vector<City> Instance::order(Tour tour) const {
  std::ranges::rotate(tour, std::ranges::find(tour, Id{0}));
  // Node 1 is the exit of the first city, if it has one.
  if (tour.back() < tour[1]) std::reverse(tour.begin() + 1, tour.end());
  std::vector<City> cities;
  for (Id at = 0; at < size(); at += 1 + split_) cities.emplace_back(tour[at] >> split_);
  return cities;
}

Incumbent::Incumbent(const Instance& instance, Context& context)
    : instance_(instance),
      context_(context),
      bound_(instance.problem().metric() ? 0 : -instance.problem().distance_limit() * instance.city_count()) {}

void Incumbent::offer(const Tour& tour) {
  const Length length = instance_.length(tour);
  if (length > length_) return;
  tour_ = tour;
  length_ = length;
  announce();
}

void Incumbent::raise_bound(Length bound) {
  bound_ = std::max(bound_, bound);
  announce();
}

void Incumbent::announce() {
  const auto in_full = [&](Length units) { return Decimal(units, instance_.problem().exponent()).to_double(); };
  context_.announce_bounds(tour_.empty() ? HUGE_VAL : in_full(length_), in_full(bound()));
}

std::vector<Edge> edges_of(const Tour& tour) {
  std::vector<Edge> edges;
  edges.reserve(tour.size());
  for (Id last = tour.back(); const Id node : tour) edges.push_back({std::exchange(last, node), node});
  return edges;
}

}  // namespace netopt::tour
