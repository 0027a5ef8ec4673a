#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>

#include "support/buffer.hpp"
#include "support/decimal_unit.hpp"
#include "support/integers.hpp"

namespace netopt {

/// The powers of ten that the whole numbers of a problem stand for.
struct Units {
  int amount = 0;  ///< For supplies, bounds and flows.
  int cost = 0;    ///< For costs and potentials.
};

/// The greatest numbers that bear on an answer, in magnitude. Greater ones need not keep their values.
struct Relevance {
  double cost = HUGE_VAL;
  double capacity = 0;
  /// Whether supplies and lower bounds play a part. If not, they read as 0.
  bool supplies = true;
};

/// The digits that are kept of one kind of number.
class DigitWindow {
 public:
  DigitWindow() = default;
  /// For numbers whose digits lie from the place `finest` to below `leading`. If they span too many, the window ends
  /// at `ceiling`, or else loses the finest.
  DigitWindow(int finest, int leading, int ceiling);

  [[nodiscard]] int unit() const { return unit_; }
  [[nodiscard]] int top() const { return top_; }
  [[nodiscard]] bool loses_digits() const { return unit_ > finest_; }
  [[nodiscard]] bool gains_digits_below(int ceiling) const { return loses_digits() && ceiling < top_; }

 private:
  int finest_ = 0;
  int unit_ = 0;
  int top_ = 0;
};

/// The digits that are kept of the costs. The window ends above any cycle of relevant costs.
class CostWindow {
 public:
  CostWindow() = default;
  CostWindow(int finest, double greatest, double relevant, std::size_t node_count);

  [[nodiscard]] const DigitWindow& digits() const { return digits_; }
  [[nodiscard]] bool cuts_down(double cost) const { return std::abs(cost) >= ceiling_; }
  /// Whether more digits would be kept if no greater cost were relevant.
  [[nodiscard]] bool gains_digits_below(double cost) const;
  /// Whether costs of ordinary size are lost beside a huge one, and not only specks beside ordinary ones.
  [[nodiscard]] bool hides_choices() const { return digits_.loses_digits() && digits_.unit() > place_of_specks; }

 private:
  static constexpr int place_of_specks = -9;

  [[nodiscard]] int place_above_cycles(double cost) const;

  int digits_of_cycles_ = 0;
  DigitWindow digits_;
  double ceiling_ = HUGE_VAL;
};

/// A problem in doubles, scaled to whole numbers. It reads like a `FlowProblem`.
///
/// A double with up to 15 significant digits is taken to be a decimal that someone wrote, and stays exact. A fraction
/// with more is taken to be computed, like 1/3, and is rounded to 14 digits. Each kind of number may then span 27
/// digits. Past that, numbers far above the relevant ones give way first: such a capacity becomes unlimited, and such a
/// cost is cut down to one that still outweighs any cycle of relevant costs. An optimum that keeps within those
/// capacities and pays none of those costs is one of the true problem. Only then are the finest digits rounded away.
class ScaledProblem {
 public:
  explicit ScaledProblem(const FlowProblem<double>& problem, const Relevance& relevance = {});

  [[nodiscard]] const FlowProblem<double>& original() const { return *problem_; }
  [[nodiscard]] const Network& network() const { return problem_->network(); }
  [[nodiscard]] Int128 supply(Node node) const { return supply_[node.index()]; }
  [[nodiscard]] Int128 cost(Arc arc) const {
    return cost_.empty() ? cost_unit_.nearest_count(problem_->cost(arc)) : cost_[arc.index()];
  }
  [[nodiscard]] Int128 lower(Arc arc) const { return lower_.empty() ? 0 : lower_[arc.index()]; }
  [[nodiscard, gnu::always_inline]] std::optional<Int128> capacity(Arc arc) const {
    if (!capacity_.empty())
      return capacity_[arc.index()] == largest<Int128> ? unlimited : std::optional(capacity_[arc.index()]);
    const auto given = problem_->capacity(arc);
    return given ? std::optional<Int128>(amount_unit_.nearest_count(*given)) : unlimited;
  }

  [[nodiscard]] Units units() const { return {.amount = amounts_.unit(), .cost = costs_.digits().unit()}; }
  [[nodiscard]] const Rounding& rounding() const { return rounding_; }
  [[nodiscard]] bool loses_cost_digits() const { return rounding_.cost > 0 && costs_.digits().loses_digits(); }
  [[nodiscard]] bool loses_amount_digits() const { return rounding_.amount > 0 && amounts_.loses_digits(); }
  [[nodiscard]] const CostWindow& cost_window() const { return costs_; }
  /// Whether more digits would be kept if no greater capacity were relevant.
  [[nodiscard]] bool gains_digits_below_capacity(double capacity) const;

  [[nodiscard]] bool has_computed_amounts() const { return has_computed_amounts_; }
  /// By how many units a supply or a bound may be off from what was meant.
  [[nodiscard]] Int128 error_of(double amount) const;
  /// Takes `excess[v]` out of the supply of each node v.
  void absorb(const std::vector<Int128>& excess);

 private:
  void scale_amounts(const Relevance& relevance);
  void scale_costs(double relevant);

  const FlowProblem<double>* problem_;
  std::vector<Int128> supply_;
  Buffer<Int128> lower_;
  // These two are empty if all their numbers are short counts of the unit, as prices in cents are.
  Buffer<Int128> cost_;
  Buffer<Int128> capacity_;
  DecimalUnit cost_unit_;
  DecimalUnit amount_unit_;
  DigitWindow amounts_;
  CostWindow costs_;
  Rounding rounding_;
  bool has_computed_amounts_ = false;
};

}  // namespace netopt
