#include "tour/one_tree.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace netopt::tour {
namespace {

/// Of the bits that the longest tour leaves free, some are kept for adding prices, and the rest become binary places.
constexpr int price_headroom_bits = 8;
constexpr int max_price_places = 16;
/// Keeps the sums within that headroom.
constexpr Length max_price_in_distances = 4;
/// Polyak's step towards the best tour's length, with a factor that falls to a share of the first in the steps that
/// there are.
constexpr double first_step_factor = 1.5;
constexpr double last_step_share = 1e-3;
/// Keeping a part of the last direction damps the zigzag.
constexpr double direction_momentum = 0.5;
/// Helsgaun found that about five hold nearly all edges of optimal tours.
constexpr Id alpha_neighbours = 6;
/// A child starts from its parent's prices, and needs far fewer steps.
constexpr int root_ascent_steps = 500;
constexpr int child_ascent_steps = 40;
constexpr Length always = -never;

int spare_bits(const Instance& instance) {
  const auto longest = static_cast<std::uint64_t>(instance.problem().distance_limit()) * instance.city_count();
  return std::clamp(std::countl_zero(longest) - price_headroom_bits, 0, max_price_places);
}

}  // namespace

OneTree::OneTree(const Instance& instance, Context& context, Id root)
    : instance_(instance),
      context_(context),
      poller_(context),
      root_(root),
      scale_bits_(spare_bits(instance)),
      scale_(Length{1} << scale_bits_),
      price_(instance.size()),
      decisions_(instance.size()),
      shown_(instance.size(), Choice::open),
      taken_(instance.size()) {
  for (const Edge edge : instance.fixed_edges()) decide(edge, Choice::taken);
}

void OneTree::decide(Edge edge, Choice choice) {
  for (const auto [u, v] : {edge, Edge{edge.v, edge.u}}) {
    decisions_[u].emplace_back(v, choice);
    if (choice == Choice::taken) ++taken_[u];
  }
}

void OneTree::undecide(Edge edge) {
  for (const Id end : {edge.u, edge.v}) {
    if (decisions_[end].back().second == Choice::taken) --taken_[end];
    decisions_[end].pop_back();
  }
}

OneTree::Choice OneTree::choice(Edge edge) const {
  const auto found = std::ranges::find(decisions_[edge.u], edge.v, &std::pair<Id, Choice>::first);
  return found == decisions_[edge.u].end() ? Choice::open : found->second;
}

void OneTree::show_decisions(Id node, bool shown) {
  for (const auto& [other, choice] : decisions_[node]) shown_[other] = shown ? choice : Choice::open;
}

/// The decisions at u are shown.
inline Length OneTree::rank(Id u, Id v) const {
  if (shown_[v] != Choice::open) return shown_[v] == Choice::taken ? always : never;
  return instance_.has_edge(u, v) && taken_[u] < 2 && taken_[v] < 2 ? weight(u, v) : never;
}

void OneTree::add(Edge edge) {
  edges_.push_back(edge);
  value_ += weight(edge.u, edge.v);
  ++degree_[edge.u];
  ++degree_[edge.v];
}

bool OneTree::is_tour() const {
  return std::ranges::all_of(degree_, [](int degree) { return degree == 2; });
}

bool OneTree::join_root() {
  NeighbourSelector nearest(2);
  show_decisions(root_, true);
  for (Id v = 0; v < instance_.size(); ++v) {
    if (rank(root_, v) != never) nearest.consider(v, {rank(root_, v), 0});
  }
  show_decisions(root_, false);
  for (const Id v : nearest.nodes()) add({v, root_});
  return degree_[root_] == 2;
}

/// Prim's method.
std::optional<Length> OneTree::bound() {
  struct Outsider {
    Length rank;
    Edge edge;
  };
  std::vector<Outsider> outside;
  edges_.clear();
  degree_.assign(instance_.size(), 0);
  value_ = 0;
  Id newest = root_ == 0 ? 1 : 0;
  for (Id v = 0; v < instance_.size(); ++v) {
    value_ -= 2 * price_[v];
    if (v != root_ && v != newest) outside.push_back({never, {no_id, v}});
  }
  while (!outside.empty()) {
    if (poller_.must_stop(std::ssize(outside))) return std::nullopt;
    show_decisions(newest, true);
    Outsider* nearest = outside.data();
    Length least = never;
    for (Outsider& other : outside) {
      const Length offer = rank(newest, other.edge.v);
      if (offer < other.rank) other = {offer, {newest, other.edge.v}};
      if (other.rank < least) std::tie(least, nearest) = std::pair(other.rank, &other);
    }
    show_decisions(newest, false);
    if (least == never) return never;
    add(nearest->edge);
    newest = nearest->edge.v;
    *nearest = outside.back();
    outside.pop_back();
  }
  return join_root() ? rounded_value() : never;
}

Length OneTree::subgradient_ascent(Incumbent& best, int steps) {
  const auto price_limit = static_cast<double>(max_price_in_distances * scale_ * instance_.problem().distance_limit());
  std::vector<Length> best_price = price_;
  std::vector<double> direction(instance_.size());
  Length best_value = always;
  Length greatest = best.bound();
  const double decay = std::pow(last_step_share, 1.0 / std::max(steps, 1));
  double step_factor = first_step_factor;
  for (int step = 0; step < steps && !context_.must_stop(); ++step, step_factor *= decay) {
    context_.count_iterations(1);
    const auto reached = bound();
    if (!reached) return greatest;
    greatest = std::max(greatest, *reached);
    if (*reached != never && is_tour()) best.offer(build_tour(instance_, edges_, context_));
    if (greatest >= best.length() || is_tour()) return greatest;
    if (value_ > best_value) std::tie(best_value, best_price) = std::pair(value_, price_);

    double norm = 0;
    for (Id v = 0; v < instance_.size(); ++v) {
      direction[v] = degree_[v] - 2 + direction_momentum * direction[v];
      norm += direction[v] * direction[v];
    }
    const double stride = step_factor * static_cast<double>(scale_ * best.length() - best_value) / std::max(norm, 1.0);
    for (Id v = 0; v < instance_.size(); ++v) {
      price_[v] =
          std::llround(std::clamp(static_cast<double>(price_[v]) + stride * direction[v], -price_limit, price_limit));
    }
  }
  price_ = best_price;
  return std::max(greatest, bound().value_or(greatest));
}

std::optional<Neighbours> OneTree::nearest_by_alpha() {
  if (!bound()) return std::nullopt;
  const auto tree = std::span(edges_).first(edges_.size() - 2);
  const Length at_root = weight(edges_.back().u, root_);
  std::vector<Id> parent(instance_.size(), no_id);
  for (const auto [u, v] : tree) parent[v] = u;

  Neighbours neighbours(instance_.size());
  std::vector<Length> heaviest(instance_.size());  // On the path from u.
  std::vector<Id> is_above(instance_.size(), no_id);
  for (Id u = 0; u < instance_.size(); ++u) {
    if (poller_.must_stop(instance_.size())) return std::nullopt;
    heaviest[u] = always;
    is_above[u] = u;
    for (Id v = u; parent[v] != no_id; v = parent[v]) {
      heaviest[parent[v]] = std::max(heaviest[v], weight(v, parent[v]));
      is_above[parent[v]] = u;
    }
    for (const auto [above, v] : tree) {
      if (is_above[v] != u) heaviest[v] = std::max(heaviest[above], weight(above, v));
    }
    NeighbourSelector list(alpha_neighbours);
    for (Id v = 0; v < instance_.size(); ++v) {
      if (!instance_.is_open(u, v)) continue;
      const Length replaced = u == root_ || v == root_ ? at_root : heaviest[v];
      list.consider(v, {std::max<Length>(weight(u, v) - replaced, 0), instance_.cost(u, v)});
    }
    neighbours[u] = list.nodes();
  }
  return neighbours;
}

/// An open edge of the tree at a node of greatest degree.
std::optional<Edge> OneTree::branching_edge() const {
  const auto crowded = static_cast<Id>(std::ranges::max_element(degree_) - degree_.begin());
  std::optional<Edge> chosen;
  for (const Edge edge : edges_) {
    if ((edge.u != crowded && edge.v != crowded) || choice(edge) != Choice::open) continue;
    if (!chosen || weight(edge.u, edge.v) < weight(chosen->u, chosen->v)) chosen = edge;
  }
  return chosen;
}

void OneTree::branch_and_bound(Incumbent& best) {
  struct Branch {
    Edge edge;
    std::vector<Length> price;
    bool is_barred = false;
  };
  std::vector<Branch> path;
  while (true) {
    const Length reached = subgradient_ascent(best, path.empty() ? root_ascent_steps : child_ascent_steps);
    if (path.empty()) best.raise_bound(reached);
    if (context_.must_stop()) return;
    if (reached < best.length() && is_tour()) best.offer(build_tour(instance_, edges_, context_));
    if (const auto edge = reached < best.length() ? branching_edge() : std::nullopt; edge && !is_tour()) {
      path.push_back({*edge, price_});
      decide(*edge, Choice::taken);
      continue;
    }
    for (; !path.empty() && path.back().is_barred; path.pop_back()) undecide(path.back().edge);
    if (path.empty()) break;
    undecide(path.back().edge);
    decide(path.back().edge, Choice::barred);
    path.back().is_barred = true;
    price_ = std::move(path.back().price);
  }
  best.raise_bound(best.length());
}

}  // namespace netopt::tour
