// The dual of a quadratic flow problem with a proximal term, on a working set of arcs (Rockafellar 1976). The term
// gives every arc a least curvature w, and holds it to the flow x0 that it had before. At the potentials y, an arc then
// carries
//
//   x = target, cut to [0, u]        target = x0 + (y[tail] - y[head] - c - q x0) / w
//
// The dual function is concave and piecewise quadratic, and its gradient is the excess of the nodes.
#pragma once

#include <algorithm>
#include <span>

#include "iteration/loops.hpp"
#include "network/node_excess.hpp"
#include "trees/forest.hpp"

namespace netopt {

/// An arc with its lower bound shifted out.
struct QuadraticArc {
  Id tail;
  Id head;
  double cost;
  double quadratic;
  double capacity;

  [[nodiscard]] double reduced_cost(double flow, std::span<const double> y) const {
    return cost + quadratic * flow - (y[tail] - y[head]);
  }
};

inline constexpr const char* beyond_doubles = "the numbers left the range of a double";

/// For estimates, which need few digits.
inline float to_float(double value) {
  constexpr double greatest = 1e38;
  return static_cast<float>(smaller(larger(value, -greatest), greatest));
}

/// The median of a sample of the positive values, or 0 if there is none.
float median_of_positive(std::span<const float> values);

/// How an arc's flow follows the potentials.
struct ArcResponse {
  /// Changes with the potentials, and is not computed from them, so their rounding does not upset the balance.
  double target;
  double capacity;
  double conductance;  ///< 1 / w.

  [[nodiscard]] double flow() const { return smaller(larger(target, 0), capacity); }
  /// How far the target lies beyond a bound. This is 0 or less for a free arc.
  [[nodiscard]] double overshoot() const { return larger(-target, target - capacity); }
};

/// What more an arc takes from a node as the node's potential shifts.
struct Ramp {
  double start;  ///< Below 0 until the arc comes off its bound.
  double room;
  double slope;

  [[nodiscard]] double after(double shift) const { return smaller(larger(start + shift * slope, 0), room); }
};

/// How near the present flow and potentials are to an optimum, on the working set.
struct DualProgress {
  double objective = 0;
  double turnover = 0;  ///< The objective without its signs.
  double gap = 0;       ///< The part of the duality gap that the proximal term causes.
  double movement = 0;  ///< Twice the proximal term.
  double largest_flow = 0;

  void add(const DualProgress& other);
};

class ProximalDual {
 public:
  /// `largest_amount` is among the supplies and bounds from which `supply` was computed.
  ProximalDual(Vector supply, double largest_amount, Vector potential, Context& context);

  void reserve(Id arcs);
  /// `centre` is its x0. Call `recentre` or `connect_new_arcs` before anything else.
  void add_arc(const QuadraticArc& arc, double centre) {
    tail_.push_back(arc.tail);
    head_.push_back(arc.head);
    cost_.push_back(arc.cost);
    quadratic_.push_back(arc.quadratic);
    centre_.push_back(centre);
    response_.push_back({.target = centre, .capacity = arc.capacity, .conductance = 0});
  }
  /// Leaves the arcs that were there before as they are.
  void connect_new_arcs();
  /// The step of the method of multipliers: the present flow becomes x0. A reduced cost of `price` will be about what
  /// it takes to move all of an arc's flow.
  void recentre(double price);

  /// One sweep of nonlinear Gauss-Seidel: each node with much excess gets the potential that balances it.
  void relax_nodes();
  /// The step of at most 1 along `direction` that maximizes the dual function, whose slope at the start is `slope`.
  [[nodiscard]] double best_step(std::span<const double> direction, double slope) const;
  void move(std::span<const double> direction, double step);

  [[nodiscard]] DualProgress progress() const;
  [[nodiscard]] Vector flows() const;

  [[nodiscard]] Id node_count() const { return count_of(supply_); }
  [[nodiscard]] Id arc_count() const { return count_of(tail_); }
  [[nodiscard]] EdgeEnds ends() const { return {.node_count = node_count(), .tail = tail_, .head = head_}; }
  [[nodiscard]] QuadraticArc arc(Id j) const {
    return {tail_[j], head_[j], cost_[j], quadratic_[j], response_[j].capacity};
  }
  /// Those that leave the node come first.
  [[nodiscard]] std::span<const Id> arcs_at(Id node) const {
    const std::size_t place = 2 * std::size_t{node};
    return std::span(incident_).subspan(first_incident_[place], first_incident_[place + 2] - first_incident_[place]);
  }
  [[nodiscard]] std::span<const ArcResponse> responses() const { return response_; }
  [[nodiscard]] std::span<const double> centre() const { return centre_; }
  [[nodiscard]] std::span<const double> supply() const { return supply_; }
  [[nodiscard]] std::span<const double> potential() const { return potential_; }
  [[nodiscard]] std::span<const double> excess() const { return excess_; }
  [[nodiscard]] double price() const { return price_; }
  [[nodiscard]] double largest_amount() const { return largest_amount_; }
  /// A flow that cannot be told from rounding error.
  [[nodiscard]] double noise() const { return noise_of_data * largest_amount_ + noise_of_flows * largest_throughput_; }
  /// The node with the most arcs.
  [[nodiscard]] Id hub() const { return hub_; }

 private:
  void measure_throughput();
  void follow_potentials(Id first_arc);
  void list_incident_arcs();
  void relax(Id node);

  Context& context_;
  Vector supply_;
  double largest_amount_;
  Vector potential_;
  Vector excess_;
  Buffer<float> throughput_;  ///< The scale of the flows at each node.
  float largest_throughput_ = 0;
  double price_ = 0;
  Id hub_ = 0;

  Buffer<Id> tail_;
  Buffer<Id> head_;
  Vector cost_;
  Vector quadratic_;
  Vector centre_;
  Buffer<ArcResponse> response_;

  Buffer<Id> first_incident_;  ///< Those that leave v begin at 2v, and those that enter it at 2v + 1.
  Buffer<Id> incident_;
  Buffer<Ramp> ramps_;
};

}  // namespace netopt
