#include "network/sifting.hpp"

#include <algorithm>
#include <vector>

#include "flow/structure.hpp"
#include "iteration/loops.hpp"
#include "support/random.hpp"

namespace netopt {
namespace {

/// About the value that `wanted` of the `count` values lie below.
double estimate_quantile(Id count, double wanted, const auto& value_of) {
  Random random(1);
  constexpr std::size_t sample_size = 4096;
  constexpr double highest_quantile = 0.9;  // Stays clear of the end of the sample.
  std::vector<double> sample(sample_size);
  for (double& value : sample) value = value_of(random.below(count));
  const auto place = sample.begin() + static_cast<std::ptrdiff_t>(std::min(highest_quantile, wanted / count) *
                                                                  static_cast<double>(sample.size()));
  std::ranges::nth_element(sample, place);
  return *place;
}

/// The two cheapest of the arcs that were offered.
struct CheapestArcs {
  Id best = no_id;
  Id second = no_id;
  double best_price = infinity;
  double second_price = infinity;

  void offer(Id arc, double price) {
    if (price >= second_price) return;
    second = arc;
    second_price = price;
    if (price >= best_price) return;
    std::swap(best, second);
    std::swap(best_price, second_price);
  }
};

}  // namespace

bool ArcWorkingSet::pays_on(const RelativeInterior& whole) {
  // A guess tells better than the costs which arcs are needed, so sifting then pays on sparser networks.
  constexpr Id dense = 16;  // Arcs for each node.
  constexpr Id dense_with_a_guess = 7;
  const Id dense_degree = whole.guess().y.empty() ? dense : dense_with_a_guess;
  constexpr Id few_arcs = 10'000;  // So few cost less than the rounds of pricing would.
  return !whole.is_local() && whole.program().columns() > dense_degree * whole.program().rows() + few_arcs;
}

ArcWorkingSet::ArcWorkingSet(const RelativeInterior& whole)
    : whole_(whole.program()), whole_arcs_(whole.arcs()), inside_(whole_.columns(), 0) {
  program_.b = whole_.b;
  program_.constant = whole_.constant;
  program_.scales = whole_.scales;
  const Point& guess = whole.guess();
  const bool has_guess = !guess.y.empty();
  const auto price = [&](Id arc) { return has_guess ? reduced_cost(arc, guess.y) : whole_.c[arc]; };
  constexpr double cheap_degree = 7;  // Cheap arcs for each node.
  constexpr double greatest_cheap_share = 1.0 / 3;
  const double wanted = std::min(cheap_degree * whole_.rows(), greatest_cheap_share * whole_.columns());
  const double cheap = std::max(0.0, estimate_quantile(whole_.columns(), wanted, price));
  // Where terminals are few, each has much to move, and needs all its arcs.
  const bool few_terminals = has_few_terminals(whole_.b);
  const auto is_busy = [&](Id node) { return few_terminals && whole_.b[node] != 0; };
  // Every node gets arcs in and out, or its potential would have nothing to hold it.
  std::vector<CheapestArcs> leaving(whole_.rows());
  std::vector<CheapestArcs> entering(whole_.rows());
  for (Id arc = 0; arc < whole_.columns(); ++arc) {
    const Id tail = whole_arcs_.tail[arc];
    const Id head = whole_arcs_.head[arc];
    const double arc_price = price(arc);
    leaving[tail].offer(arc, arc_price);
    entering[head].offer(arc, arc_price);
    if (arc_price < cheap || whole.is_in_feasible_flow(arc) || is_busy(tail) || is_busy(head) ||
        (has_guess && guess.x[arc] > 0))
      inside_[arc] = 1;
  }
  for (Id node = 0; node < whole_.rows(); ++node) {
    for (const Id arc : {leaving[node].best, leaving[node].second, entering[node].best, entering[node].second}) {
      if (arc != no_id) inside_[arc] = 1;
    }
  }
  for (Id arc = 0; arc < whole_.columns(); ++arc) {
    if (inside_[arc] != 0) admit(arc);
  }
}

void ArcWorkingSet::admit(Id arc) {
  inside_[arc] = 1;
  origin_.push_back(arc);
  tail_.push_back(whole_arcs_.tail[arc]);
  head_.push_back(whole_arcs_.head[arc]);
  program_.c.push_back(whole_.c[arc]);
  program_.q.push_back(whole_.q[arc]);
  program_.u.push_back(whole_.u[arc]);
}

double ArcWorkingSet::reduced_cost(Id arc, std::span<const double> y) const {
  return whole_.c[arc] - (y[whole_arcs_.tail[arc]] - y[whole_arcs_.head[arc]]);
}

double ArcWorkingSet::gap_outside(std::span<const double> y, double reach) const {
  double saving = 0;
  for (Id arc = 0; arc < whole_.columns(); ++arc) {
    const double g = reduced_cost(arc, y);
    if (g >= 0 || inside_[arc] != 0) continue;
    const double flow = std::min(-g / whole_.q[arc], whole_.u[arc]);
    saving += flow > reach ? infinity : -flow * (g + whole_.q[arc] * flow / 2);
  }
  return saving;
}

void ArcWorkingSet::widen(Point& point) {
  const double mu = dot(point.x, point.z) / static_cast<double>(point.x.size());
  const auto if_promising = [&](Id arc) {
    const double g = reduced_cost(arc, point.y);
    return inside_[arc] == 0 && g > 0 ? g : infinity;
  };
  constexpr double reserve_for_each_node = 1.5;  // Arcs that come in before their reduced cost is negative.
  const double margin = estimate_quantile(whole_.columns(), reserve_for_each_node * whole_.rows(), if_promising);
  // While potentials are far from final many arcs only seem useful, so the working set grows by half at most.
  constexpr double most_growth = 0.5;
  const auto if_outside = [&](Id arc) { return inside_[arc] == 0 ? reduced_cost(arc, point.y) : infinity; };
  const double limit =
      std::min(margin, estimate_quantile(whole_.columns(), most_growth * program_.columns(), if_outside));
  for (Id arc = 0; arc < whole_.columns(); ++arc) {
    const double g = reduced_cost(arc, point.y);
    if (g > limit || inside_[arc] != 0) continue;
    admit(arc);
    // On the central path, with a flow too small to upset the balance.
    const double z =
        std::max({std::abs(g), margin < infinity ? margin : 0, std::sqrt(mu * whole_.q[arc]), whole_.scales.price});
    const double x = std::min(mu / z, whole_.u[arc] / 2);
    point.x.push_back(x);
    point.s.push_back(whole_.u[arc] - x);
    point.z.push_back(mu / x);
    point.w.push_back(mu / point.s.back());
  }
}

Point ArcWorkingSet::restricted(const Point& whole) const {
  Point point{.y = whole.y};
  for (const Id arc : origin_) point.x.push_back(whole.x[arc]);
  return point;
}

Point ArcWorkingSet::extended(const Point& point) const {
  Point whole{.x = Vector(whole_.columns(), 0), .y = point.y};
  for (Id j = 0; j < point.x.size(); ++j) whole.x[origin_[j]] = point.x[j];
  return whole;
}

}  // namespace netopt
