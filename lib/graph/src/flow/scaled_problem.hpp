#pragma once

#include <optional>
#include <vector>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>

#include "support/integers.hpp"

namespace netopt {

/// The powers of ten that the whole numbers of a problem stand for.
struct Units {
  int amount = 0;  ///< For supplies, bounds and flows.
  int cost = 0;    ///< For costs and potentials.
};

/// A problem in doubles, scaled to whole numbers. It reads like a `FlowProblem`.
///
/// A double with up to 15 significant digits is taken to be a decimal that someone wrote, and stays exact. A fraction
/// with more is taken to be computed, like 1/3, and is rounded to 14 digits. Each kind of number may then span 27
/// digits. Past that, the smallest digits are rounded away.
class ScaledProblem {
 public:
  /// What to do with a capacity so great, like 1e30, that the other amounts would lose digits beside it.
  enum class HugeCapacities : std::uint8_t { treat_as_unlimited, keep };

  ScaledProblem(const FlowProblem<double>& problem, HugeCapacities huge);

  [[nodiscard]] const Network& network() const { return problem_->network(); }
  [[nodiscard]] Int128 supply(Node node) const { return supply_[node.index()]; }
  [[nodiscard]] Int128 cost(Arc arc) const { return cost_[arc.index()]; }
  [[nodiscard]] Int128 lower(Arc arc) const { return lower_.empty() ? 0 : lower_[arc.index()]; }
  [[nodiscard]] std::optional<Int128> capacity(Arc arc) const {
    return capacity_[arc.index()] == largest<Int128> ? unlimited : std::optional(capacity_[arc.index()]);
  }

  [[nodiscard]] Units units() const { return units_; }
  [[nodiscard]] const Rounding& rounding() const { return rounding_; }
  [[nodiscard]] bool dropped_capacities() const { return dropped_capacities_; }
  /// The greatest imbalance that the rounding of amounts can explain.
  [[nodiscard]] Int128 explained_imbalance() const { return explained_imbalance_; }

  /// Takes `excess[v]` out of the supply of each node v.
  void absorb(const std::vector<Int128>& excess);

 private:
  void scale_amounts(HugeCapacities huge);
  void scale_costs();

  const FlowProblem<double>* problem_;
  std::vector<Int128> supply_;
  std::vector<Int128> cost_;
  std::vector<Int128> lower_;
  std::vector<Int128> capacity_;
  Units units_;
  Rounding rounding_;
  bool dropped_capacities_ = false;
  Int128 explained_imbalance_ = 0;
};

}  // namespace netopt
