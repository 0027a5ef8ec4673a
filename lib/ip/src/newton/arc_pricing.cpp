#include "newton/arc_pricing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/random.hpp"

namespace netopt {
namespace {

constexpr Id pricing_sample = 8192;

}  // namespace

template <class Number>
ArcPricing<Number>::ArcPricing(const FlowProblem<Number>& problem, Context& context)
    : problem_(problem), context_(context), place_(problem.arc_count()) {}

/// The arcs with flow are to join. Returns the supplies with the lower bounds shifted out.
template <class Number>
Vector ArcPricing<Number>::place_arcs(std::span<const double> flow) {
  Vector supply(problem_.node_count());
  for (const Node node : problem_.nodes()) supply[node.index()] = static_cast<double>(problem_.supply(node));
  largest_amount_ = max_norm(supply);
  for (const Arc arc : problem_.arcs()) {
    const Id tail = problem_.tail(arc).index();
    const Id head = problem_.head(arc).index();
    const double least = lower(arc);
    const bool is_apart = tail == head || problem_.capacity(arc) == problem_.lower(arc);
    const Place by_flow = flow[arc.index()] > least ? Place::joining : Place::outside;
    place_[arc.index()] = is_apart ? Place::apart : by_flow;
    if (tail != head && least == 0) continue;

    const auto cost = static_cast<double>(problem_.cost(arc));
    const double quadratic = problem_.quadratic(arc);
    const double resting = is_apart ? std::clamp(cost == 0 ? 0 : -cost / quadratic, least, capacity(arc)) : least;
    resting_flow_.emplace_back(arc, resting);
    constant_ += resting * (cost + quadratic * resting / 2);
    if (tail == head) continue;
    largest_amount_ = std::max(largest_amount_, std::abs(resting));
    supply[tail] -= resting;
    supply[head] += resting;
  }
  if (!std::isfinite(constant_)) throw NumericalFailure(beyond_doubles);
  return supply;
}

template <class Number>
ProximalDual ArcPricing<Number>::begin(NewtonStart start) {
  start.flow.resize(problem_.arc_count(), 0);
  Vector supply = place_arcs(start.flow);
  Vector y = std::move(start.potential);
  y.resize(problem_.node_count(), 0);
  for (double& value : y) value = -value;

  if (start.kind == NewtonStart::Kind::guess) {
    constexpr int few = 2;  // A good guess is mended with a few arcs.
    widenings_before_nearest_ = few;
  } else {
    constexpr double share_of_all = 0.03;  // So many cost about as much as pricing the others does.
    const double limit = limit_for(share_of_all * static_cast<double>(problem_.arc_count()), y);
    for (const Arc arc : nearest_arcs(y)) place_[arc.index()] = Place::joining;
    for (const Arc arc : outside_arcs_below(limit, y)) place_[arc.index()] = Place::joining;
  }

  ProximalDual dual(std::move(supply), largest_amount_, std::move(y), context_);
  const auto count = static_cast<std::size_t>(std::ranges::count(place_, Place::joining));
  const auto room = static_cast<Id>(std::min(problem_.arc_count(), 2 * (count + problem_.node_count())));
  dual.reserve(room);
  origin_.reserve(room);
  admit_joining_arcs(start.kind == NewtonStart::Kind::feasible_flow ? std::span<const double>() : start.flow, dual);
  return dual;
}

/// For every node, the cheapest arcs in and out that are outside. By them its potential follows those of its
/// neighbours.
template <class Number>
std::vector<Arc> ArcPricing<Number>::nearest_arcs(std::span<const double> y) const {
  struct Nearest {
    float reduced_cost;
    Id arc;
  };
  Buffer<Nearest> nearest(2 * problem_.node_count(), {.reduced_cost = HUGE_VALF, .arc = no_id});
  for (const Arc arc : problem_.arcs()) {
    if (place_[arc.index()] != Place::outside) continue;
    const Nearest offer{.reduced_cost = to_float(reduced_cost(arc, y)), .arc = arc.index()};
    for (const Id end : {2 * problem_.tail(arc).index(), 2 * problem_.head(arc).index() + 1}) {
      if (offer.reduced_cost < nearest[end].reduced_cost) nearest[end] = offer;
    }
  }
  std::vector<Arc> arcs;
  for (const Nearest& each : nearest) {
    if (each.arc != no_id) arcs.emplace_back(each.arc);
  }
  return arcs;
}

/// About the reduced cost below which `wanted` of the arcs outside lie.
template <class Number>
double ArcPricing<Number>::limit_for(double wanted, std::span<const double> y) const {
  const auto count = static_cast<Id>(problem_.arc_count());
  if (wanted >= count) return infinity;
  Random random(1);
  std::vector<double> sample(std::min(count, pricing_sample));
  for (double& value : sample) {
    const Arc arc(random.below(count));
    value = place_[arc.index()] == Place::outside ? reduced_cost(arc, y) : infinity;
  }
  const auto place = sample.begin() + static_cast<std::ptrdiff_t>(wanted / count * static_cast<double>(sample.size()));
  std::ranges::nth_element(sample, place);
  return *place;
}

template <class Number>
std::vector<Arc> ArcPricing<Number>::outside_arcs_below(double limit, std::span<const double> y) const {
  const auto parts = context_.team().map_chunks(static_cast<Id>(problem_.arc_count()), [&, limit, y](Id begin, Id end) {
    // This loop has no branch that is hard to predict, and stores nothing that could change the problem.
    Buffer<std::uint16_t> below(end - begin + 1);
    Id count = 0;
    for (Id j = begin; j < end; ++j) {
      below[count] = static_cast<std::uint16_t>(j - begin);
      count += static_cast<Id>(reduced_cost(Arc(j), y) < limit) & static_cast<Id>(place_[j] == Place::outside);
    }
    below.resize(count);
    return below;
  });
  std::vector<Arc> arcs;
  for (Id part = 0; part < parts.size(); ++part) {
    for (const Id offset : parts[part]) arcs.emplace_back(part * ThreadTeam::chunk_size + offset);
  }
  return arcs;
}

template <class Number>
bool ArcPricing<Number>::widens(ProximalDual& dual) {
  const std::span y = dual.potential();
  std::vector<Arc> found = outside_arcs_below(0, y);
  if (found.empty()) return false;

  // While the potentials are far from final, many arcs only seem to pay. So the working set grows by half at most.
  const std::size_t most = (std::size_t{dual.arc_count()} + dual.node_count()) / 2 + 1;
  constexpr std::size_t least_in_sample = 4;
  if (found.size() > most) {
    std::ranges::nth_element(found, found.begin() + static_cast<std::ptrdiff_t>(most), {},
                             [&](Arc arc) { return reduced_cost(arc, y); });
    found.resize(most);
  } else if (found.size() * pricing_sample > least_in_sample * problem_.arc_count()) {
    // Where many arcs have come to pay, as many again are about to.
    const double limit = limit_for(static_cast<double>(std::min(most, 2 * found.size())), y);
    if (limit > 0 && limit < infinity) found = outside_arcs_below(limit, y);
  }
  for (const Arc arc : found) place_[arc.index()] = Place::joining;
  if (--widenings_before_nearest_ == 0) {
    for (const Arc arc : nearest_arcs(y)) place_[arc.index()] = Place::joining;
  }
  admit_joining_arcs({}, dual);
  dual.connect_new_arcs();
  return true;
}

/// They come in the problem's order, which is likely to keep neighbours together. `flow` may be empty.
template <class Number>
void ArcPricing<Number>::admit_joining_arcs(std::span<const double> flow, ProximalDual& dual) {
  for (auto place = std::ranges::find(place_, Place::joining); place != place_.end();
       place = std::find(place + 1, place_.end(), Place::joining)) {
    const Arc arc(place - place_.begin());
    const double room = capacity(arc) - lower(arc);
    *place = Place::inside;
    origin_.push_back(arc);
    dual.add_arc({.tail = problem_.tail(arc).index(),
                  .head = problem_.head(arc).index(),
                  .cost = first_cost(arc),
                  .quadratic = problem_.quadratic(arc),
                  .capacity = room},
                 flow.empty() ? 0 : std::clamp(flow[arc.index()] - lower(arc), 0.0, room));
  }
}

template <class Number>
std::vector<double> ArcPricing<Number>::whole_flow(std::span<const double> flow) const {
  std::vector<double> whole;
  reserve_large(whole, problem_.arc_count());
  whole.resize(problem_.arc_count());
  for (const auto& [arc, resting] : resting_flow_) whole[arc.index()] = resting;
  for (Id j = 0; j < flow.size(); ++j) {
    if (flow[j] == 0) continue;
    const Arc arc = origin_[j];
    const bool is_full = flow[j] == capacity(arc) - lower(arc);
    whole[arc.index()] = is_full ? capacity(arc) : std::min(lower(arc) + flow[j], capacity(arc));
  }
  return whole;
}

template class ArcPricing<std::int64_t>;
template class ArcPricing<double>;

}  // namespace netopt
