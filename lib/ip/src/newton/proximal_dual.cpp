#include "newton/proximal_dual.hpp"

#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace netopt {
namespace {

/// The slope of the dual function along a line.
struct SlopeAlongLine {
  /// An arc that passes a bound.
  struct Kink {
    ArcResponse response;
    double drop;
  };

  double curvature = 0;  ///< Of the arcs that stay free.
  std::vector<Kink> kinks;

  void add(const SlopeAlongLine& other) {
    curvature += other.curvature;
    kinks.insert(kinks.end(), other.kinks.begin(), other.kinks.end());
  }

  [[nodiscard]] double fall_after(double step) const {
    double fall = step * curvature;
    for (const auto& [before, drop] : kinks) {
      ArcResponse after = before;
      after.target += step * drop * before.conductance;
      fall += drop * (after.flow() - before.flow());
    }
    return fall;
  }
};

/// The shift after which the arcs have sent about `amount`, or all that they can. This is Newton's method within a
/// bracket. Any shift between 0 and the exact one raises the dual function.
double shift_that_sends(double amount, std::span<const Ramp> ramps) {
  constexpr int most_trials = 6;
  constexpr double accuracy = 0.2;
  double low = 0;
  double high = infinity;
  double shift = 0;
  for (int trial = 0; trial < most_trials; ++trial) {
    double missing = amount;
    double slope = 0;
    double next = infinity;
    for (const Ramp& ramp : ramps) {
      const double reached = ramp.start + shift * ramp.slope;
      missing -= smaller(larger(reached, 0), ramp.room);
      slope += ramp.slope * static_cast<double>(reached >= 0) * static_cast<double>(reached < ramp.room);
    }
    if (std::abs(missing) <= accuracy * amount) return shift;
    (missing > 0 ? low : high) = shift;
    if (slope > 0) {
      next = shift + missing / slope;
    } else if (missing > 0) {  // On to where some arc that is still at its bound would have sent the rest.
      for (const Ramp& ramp : ramps) {
        const bool is_ahead = ramp.start + shift * ramp.slope < 0 && ramp.room > 0;
        next = smaller(next, is_ahead ? (smaller(missing, ramp.room) - ramp.start) / ramp.slope : infinity);
      }
    }
    shift = next > low && next < high ? next : (low + high) / 2;
    if (!std::isfinite(shift)) break;
  }
  return low;
}

}  // namespace

float median_of_positive(std::span<const float> values) {
  constexpr std::size_t sample_size = 255;
  const auto count = static_cast<std::size_t>(std::ranges::count_if(values, [](float value) { return value > 0; }));
  if (count == 0) return 0;
  const std::size_t stride = 1 + count / sample_size;
  std::vector<float> sample;
  for (std::size_t skipped = 0; const float value : values) {
    if (value <= 0 || skipped-- > 0) continue;
    sample.push_back(value);
    skipped = stride - 1;
  }
  const auto median = sample.begin() + std::ssize(sample) / 2;
  std::ranges::nth_element(sample, median);
  return *median;
}

void DualProgress::add(const DualProgress& other) {
  objective += other.objective;
  turnover += other.turnover;
  gap += other.gap;
  movement += other.movement;
  largest_flow = std::max(largest_flow, other.largest_flow);
}

ProximalDual::ProximalDual(Vector supply, double largest_amount, Vector potential, Context& context)
    : context_(context),
      supply_(std::move(supply)),
      largest_amount_(largest_amount),
      potential_(std::move(potential)),
      excess_(supply_) {}

void ProximalDual::reserve(Id arcs) {
  for (Buffer<Id>* ends : {&tail_, &head_}) ends->reserve(arcs);
  for (Vector* values : {&cost_, &quadratic_, &centre_}) values->reserve(arcs);
  response_.reserve(arcs);
}

void ProximalDual::connect_new_arcs() {
  follow_potentials(count_of(incident_) / 2);
  list_incident_arcs();
}

void ProximalDual::recentre(double price) {
  price_ = price;
  if (first_incident_.empty()) list_incident_arcs();
  std::ranges::transform(response_, centre_.begin(), &ArcResponse::flow);
  measure_throughput();
  // Digits matter most where most flow passes.
  const double offset = potential_[std::ranges::max_element(throughput_) - throughput_.begin()];
  for (double& value : potential_) value -= offset;
  excess_ = supply_;
  follow_potentials(0);
}

void ProximalDual::measure_throughput() {
  throughput_.resize(node_count());
  std::ranges::transform(supply_, throughput_.begin(), [](double b) { return to_float(std::abs(b) / 2); });
  for (Id j = 0; j < arc_count(); ++j) {
    const float half = to_float(centre_[j] / 2);
    throughput_[tail_[j]] += half;
    throughput_[head_[j]] += half;
  }
  // Specks of flow say nothing of the scale.
  constexpr float speck = 1e-9F;
  largest_throughput_ = std::ranges::max(throughput_);
  const float least = std::max(speck * largest_throughput_, to_float(accepted_imbalance * noise()));
  for (float& amount : throughput_) amount = amount > least ? amount : 0;
  float typical = median_of_positive(throughput_);
  if (typical == 0) typical = largest_amount_ > 0 ? to_float(largest_amount_) : 1;
  for (float& amount : throughput_) amount = std::max(amount, typical);
}

void ProximalDual::follow_potentials(Id first_arc) {
  for (Id j = first_arc; j < arc_count(); ++j) {
    const Id tail = tail_[j];
    const Id head = head_[j];
    ArcResponse& arc = response_[j];
    const double scale = smaller(arc.capacity, std::min(throughput_[tail], throughput_[head]));
    arc.conductance = scale / larger(quadratic_[j] * scale, price_);
    arc.target = centre_[j] - this->arc(j).reduced_cost(centre_[j], potential_) * arc.conductance;
    excess_[tail] -= arc.flow();
    excess_[head] += arc.flow();
  }
}

void ProximalDual::list_incident_arcs() {
  first_incident_.assign(2 * std::size_t{node_count()} + 2, 0);
  for (Id j = 0; j < arc_count(); ++j) {
    ++first_incident_[2 * tail_[j] + 2];
    ++first_incident_[2 * head_[j] + 3];
  }
  std::partial_sum(first_incident_.begin(), first_incident_.end(), first_incident_.begin());
  incident_.resize(2 * std::size_t{arc_count()});
  for (Id j = 0; j < arc_count(); ++j) {
    incident_[first_incident_[2 * tail_[j] + 1]++] = j;
    incident_[first_incident_[2 * head_[j] + 2]++] = j;
  }
  const auto degree = [&](Id node) { return arcs_at(node).size(); };
  for (Id node = 0; node < node_count(); ++node) {
    if (degree(node) > degree(hub_)) hub_ = node;
  }
}

void ProximalDual::relax_nodes() {
  // An excess that is spread evenly is left to Newton's method, which removes it for less.
  constexpr double times_the_mean = 2;
  const double least = std::max(times_the_mean * sum_of_magnitudes(excess_) / node_count(),
                                noise_of_flows * std::max<double>(largest_amount_, largest_throughput_));
  for (Id node = 0; node < node_count(); ++node) {
    if (std::abs(excess_[node]) > least) relax(node);
  }
}

void ProximalDual::relax(Id node) {
  const std::span arcs = arcs_at(node);
  const Id leaving = first_incident_[2 * std::size_t{node} + 1] - first_incident_[2 * std::size_t{node}];
  if (ramps_.size() < arcs.size()) ramps_.resize(arcs.size());
  const std::span ramps = std::span(ramps_).first(arcs.size());
  const double way = std::copysign(1.0, excess_[node]);
  // 1 if the shift adds to the flow of the arc, and -1 if it takes from it.
  const auto sign_of = [&](Id k) { return way * (1 - 2 * static_cast<double>(k >= leaving)); };
  for (Id k = 0; k < arcs.size(); ++k) {
    const ArcResponse& arc = response_[arcs[k]];
    const double sign = sign_of(k);
    const double x = arc.flow();
    ramps[k] = {.start = sign * (arc.target - x),
                .room = larger(sign * (arc.capacity - x), -sign * x),
                .slope = arc.conductance};
  }
  const double shift = shift_that_sends(std::abs(excess_[node]), ramps);
  potential_[node] += way * shift;
  double sent = 0;
  for (Id k = 0; k < arcs.size(); ++k) {
    const Id j = arcs[k];
    response_[j].target += sign_of(k) * shift * ramps[k].slope;
    const double more = way * ramps[k].after(shift);
    excess_[tail_[j] ^ head_[j] ^ node] += more;
    sent += more;
  }
  excess_[node] -= sent;
}

double ProximalDual::best_step(std::span<const double> direction, double slope) const {
  SlopeAlongLine line;
  const auto parts = context_.team().map_chunks(arc_count(), [&](Id begin, Id end) {
    SlopeAlongLine part;
    for (Id j = begin; j < end; ++j) {
      const ArcResponse& arc = response_[j];
      const double drop = direction[tail_[j]] - direction[head_[j]];
      const double after = arc.target + drop * arc.conductance;
      if ((arc.target < 0) != (after < 0) || (arc.target > arc.capacity) != (after > arc.capacity)) [[unlikely]] {
        part.kinks.push_back({arc, drop});
      } else {
        part.curvature += static_cast<double>(arc.overshoot() <= 0) * drop * drop * arc.conductance;
      }
    }
    return part;
  });
  for (const SlopeAlongLine& part : parts) line.add(part);

  double step = 1;
  constexpr double accuracy = 0.02;  // Relative.
  constexpr double shortest = 1e-12;
  if (line.fall_after(step) > slope) {
    for (double low = 0; step - low > accuracy * step && step > shortest;) {
      const double middle = (low + step) / 2;
      (line.fall_after(middle) < slope ? low : step) = middle;
    }
  }
  return step;
}

void ProximalDual::move(std::span<const double> direction, double step) {
  for (Id node = 0; node < node_count(); ++node) potential_[node] += step * direction[node];
  excess_ = supply_;
  for (Id j = 0; j < arc_count(); ++j) {
    ArcResponse& arc = response_[j];
    arc.target += step * (direction[tail_[j]] - direction[head_[j]]) * arc.conductance;
    excess_[tail_[j]] -= arc.flow();
    excess_[head_[j]] += arc.flow();
  }
}

Vector ProximalDual::flows() const {
  Vector flow(arc_count());
  std::ranges::transform(response_, flow.begin(), &ArcResponse::flow);
  return flow;
}

DualProgress ProximalDual::progress() const {
  return add_ranges<DualProgress>(context_, arc_count(), [&](std::size_t begin, std::size_t end) {
    double objective = 0;
    double turnover = 0;
    double gap = 0;
    double movement = 0;
    double largest_flow = 0;
#pragma omp simd reduction(+ : objective, turnover, gap, movement) reduction(max : largest_flow)
    for (std::size_t j = begin; j < end; ++j) {
      const ArcResponse arc = response_[j];
      const double x = arc.flow();
      const double q = quadratic_[j];
      objective += x * (cost_[j] + q * x / 2);
      turnover += x * (std::abs(cost_[j]) + q * x);
      largest_flow = larger(largest_flow, x);
      const double curvature = 1 / arc.conductance;
      const double pull = (curvature - q) * (x - centre_[j]);
      movement += pull * (x - centre_[j]);
      const double g = (x - arc.target) * curvature - pull;  // The reduced cost.
      constexpr double reach = 10;                           // In flows of the size that the arc is expected to have.
      const double change =
          smaller(larger(-g / q, -x), smaller(arc.capacity - x, x + reach * price_ * arc.conductance));
      gap -= change * (g + q * change / 2);
    }
    return DualProgress{objective, turnover, gap, movement, largest_flow};
  });
}

}  // namespace netopt
