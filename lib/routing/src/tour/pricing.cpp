#include "tour/pricing.hpp"

#include <algorithm>
#include <cmath>

namespace netopt::tour {

Int128 ExactDuals::rounded(double price) {
  return std::abs(price) < 0x1p62 ? static_cast<Int128>(std::ldexp(price, fraction_bits)) : 0;
}

ExactDuals::ExactDuals(const Instance& instance, bool is_ray)
    : instance_(instance),
      is_ray_(is_ray),
      at_(instance.size()),
      most_at_(instance.size()),
      sets_at_(instance.size()) {}

void ExactDuals::add_degree(Id node, Int128 price) {
  value_ += 2 * price;
  at_[node] += price;
  most_at_[node] += price;
}

void ExactDuals::add_cut(const Cut& cut, int crossings, Int128 price) {
  value_ += crossings * price;
  for (const NodeSet& set : cut.sets) {
    for (const Id node : set) {
      at_[node] += price;
      most_at_[node] += std::max<Int128>(price, 0);
      sets_at_[node].push_back(count_of(set_price_));
    }
    set_price_.push_back(price);
  }
}

Int128 ExactDuals::reduced_cost(Edge edge) const {
  Int128 reduced = cost(edge) - at_[edge.u] - at_[edge.v];
  // An edge within a set does not cross its border.
  const std::vector<Id>& others = sets_at_[edge.v];
  auto other = others.begin();
  for (const Id set : sets_at_[edge.u]) {
    while (other != others.end() && *other < set) ++other;
    if (other == others.end()) break;
    if (*other == set) reduced += 2 * set_price_[set];
  }
  return reduced;
}

/// Returns false if it was stopped.
bool EdgePricer::for_each(const auto& visit) {
  if (listed_) {
    return std::ranges::all_of(*listed_, [&](Edge edge) {
      visit(edge);
      return !poller_.must_stop(4);
    });
  }
  for (Id u = 0; u < instance_.size(); ++u) {
    if (poller_.must_stop(4 * std::int64_t{u})) return false;
    for (Id v = 0; v < u; ++v) {
      if (instance_.is_open(u, v)) visit(Edge{u, v});
    }
  }
  return true;
}

std::optional<EdgePricer::Result> EdgePricer::price(const ExactDuals& duals) {
  Result priced{.value = duals.value()};
  for (const Edge edge : instance_.fixed_edges()) priced.value += duals.reduced_cost(edge);

  // Each node nominates a few of its edges, which spreads them over the graph.
  constexpr Int128 noise = Int128{1} << (ExactDuals::fraction_bits - 20);  // About the simplex's tolerance.
  constexpr std::size_t max_per_node = 8;
  std::vector<std::vector<std::pair<Int128, Id>>> nominees(instance_.size());
  const bool is_complete = for_each([&](Edge edge) {
    if (duals.least_reduced_cost(edge) >= 0) return;
    const Int128 reduced = duals.reduced_cost(edge);
    priced.value += std::min<Int128>(reduced, 0);
    if (reduced > -noise) return;
    auto& list = nominees[edge.u];
    list.emplace_back(reduced, edge.v);
    if (list.size() > max_per_node) list.erase(std::ranges::max_element(list));
  });
  if (!is_complete) return std::nullopt;
  for (Id u = 0; u < instance_.size(); ++u) {
    for (const auto& [reduced, v] : nominees[u]) priced.attractive.push_back({u, v});
  }

  constexpr Int128 most = largest<Length>;
  const Int128 ray_bound = priced.value > 0 ? most : -most;
  const Int128 rounded_up = -(-priced.value >> ExactDuals::fraction_bits);
  priced.bound = static_cast<Length>(duals.is_ray() ? ray_bound : std::clamp(rounded_up, -most, most));
  return priced;
}

void EdgePricer::eliminate(const ExactDuals& duals, Int128 threshold) {
  constexpr std::size_t max_listed = 4'000'000;  // 32 MB.
  std::vector<Edge> left;
  const bool is_complete = for_each([&](Edge edge) {
    if (left.size() == max_listed || duals.least_reduced_cost(edge) >= threshold) return;
    if (duals.reduced_cost(edge) < threshold) left.push_back(edge);
  });
  if (is_complete && left.size() < max_listed) listed_ = std::move(left);
}

}  // namespace netopt::tour
