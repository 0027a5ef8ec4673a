// Pricing and reduced cost elimination of edges in exact fixed point. The bounds hold for all edges, whichever the
// linear program has, and whatever its rounding errors. A pass takes O(n^2) until few enough edges are left to list. A
// quick underestimate of the reduced cost spares most edges the look at their cuts.
#pragma once

#include <optional>

#include "tour/separation.hpp"

namespace netopt::tour {

/// Multipliers of the degree equations and of cuts, as multiples of 2^-32. Any such give a Lagrangian bound, which is
/// computed without error.
class ExactDuals {
 public:
  static constexpr int fraction_bits = 32;
  static Int128 rounded(double price);

  /// For a ray, all edges cost nothing: a positive bound then shows that there is no tour.
  ExactDuals(const Instance& instance, bool is_ray);

  void add_degree(Id node, Int128 price);
  /// The price is negative only if the crossings cannot be more than this either.
  void add_cut(const Cut& cut, int crossings, Int128 price);

  [[nodiscard]] bool is_ray() const { return is_ray_; }
  /// Of the right sides.
  [[nodiscard]] Int128 value() const { return value_; }
  [[nodiscard]] Int128 reduced_cost(Edge edge) const;
  /// Quick, and no greater.
  [[nodiscard]] Int128 least_reduced_cost(Edge edge) const { return cost(edge) - most_at_[edge.u] - most_at_[edge.v]; }

 private:
  [[nodiscard]] Int128 cost(Edge edge) const {
    return is_ray_ ? 0 : Int128{instance_.cost(edge.u, edge.v)} << fraction_bits;
  }

  const Instance& instance_;
  bool is_ray_;
  Int128 value_ = 0;
  std::vector<Int128> at_;       ///< A node's own price, and those of the sets that it is in.
  std::vector<Int128> most_at_;  ///< The same without the negative prices of sets.
  std::vector<std::vector<Id>> sets_at_;
  std::vector<Int128> set_price_;
};

/// Prices the live edges: the open ones that a tour shorter than the best one may have.
class EdgePricer {
 public:
  EdgePricer(const Instance& instance, Context& context) : instance_(instance), poller_(context) {}

  struct Result {
    Int128 value = 0;
    /// For the tours of live edges that keep the priced constraints. `largest` if there are none.
    Length bound = 0;
    /// Some of those of most negative reduced cost.
    std::vector<Edge> attractive{};
  };
  /// Empty after a stop.
  std::optional<Result> price(const ExactDuals& duals);

  /// With which reduced cost an edge is in no tour shorter than `length`.
  static Int128 elimination_threshold(const Result& priced, Length length) {
    return (Int128{length - 1} << ExactDuals::fraction_bits) - priced.value + 1;
  }
  /// The duals must rest on no decision.
  void eliminate(const ExactDuals& duals, Int128 threshold);

 private:
  bool for_each(const auto& visit);

  const Instance& instance_;
  StopPoller poller_;
  /// All open edges are live until few enough are left to list.
  std::optional<std::vector<Edge>> listed_;
};

}  // namespace netopt::tour
