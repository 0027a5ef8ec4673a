// Bounds that hold for all edges, whichever the linear program has, and whatever its rounding errors.
#pragma once

#include <optional>

#include "tour/separation.hpp"

namespace netopt::tour {

/// Multipliers of the degree equations and of cuts, as multiples of 2^-32. Any such give a Lagrangian bound, which is
/// computed without error.
class Prices {
 public:
  static constexpr int fraction_bits = 32;
  static Int128 rounded(double price);

  /// For a ray, all edges cost nothing: a positive bound then shows that there is no tour.
  Prices(const Instance& instance, bool is_ray);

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

/// The open edges that a tour shorter than the best one may have.
class LiveEdges {
 public:
  LiveEdges(const Instance& instance, Context& context) : instance_(instance), watch_(context) {}

  struct Appraisal {
    Int128 value = 0;
    /// For the tours of live edges that keep the priced constraints. `largest` if there are none.
    Length bound = 0;
    /// Some of those of most negative reduced cost.
    std::vector<Edge> attractive{};
  };
  /// Empty after a stop.
  std::optional<Appraisal> appraise(const Prices& prices);

  /// With which reduced cost an edge is in no tour shorter than `length`.
  static Int128 fatal_cost(const Appraisal& appraisal, Length length) {
    return (Int128{length - 1} << Prices::fraction_bits) - appraisal.value + 1;
  }
  /// The prices must rest on no decision.
  void eliminate(const Prices& prices, Int128 fatal_cost);

 private:
  bool for_each(const auto& visit);

  const Instance& instance_;
  Watch watch_;
  /// All open edges are live until few enough are left to list.
  std::optional<std::vector<Edge>> listed_;
};

}  // namespace netopt::tour
