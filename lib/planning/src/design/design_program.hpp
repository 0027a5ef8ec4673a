// The arc formulation of fixed-charge network design: a flow is at most its indicator times a big M. Strong linking
// rows, which are variable upper bounds, also hold each lane to the indicators of its sites. Each M is as small as
// bound propagation along the lanes can make it.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <netopt/core/values.hpp>
#include <netopt/lp/program.hpp>

#include "model/expansion.hpp"

namespace netopt {

/// Strong linking rows only tighten the relaxation, so a large model does without those beyond this number.
inline constexpr std::size_t most_linking_rows = 100'000;

/// A choice among the sites and lanes of a design. Those that have nothing to decide are always open.
struct OpenSet {
  std::vector<bool> sites{};
  std::vector<bool> lanes{};

  friend bool operator==(const OpenSet&, const OpenSet&) = default;
};

/// Some optimum has no more than this anywhere. It is made of paths from supplies to demands, and of cycles that either
/// serve a lower bound or a lot, or have a negative cost and so meet a capacity.
Decimal flow_upper_bound(const NetworkModel& model);

/// The expansion in which every lane has a capacity, and so has every site that may close.
Expansion bounded_expansion(NetworkModel model, Balance balance, const Decimal& most);

/// An arc carries no more than can reach its tail, nor more than its head can pass on.
std::vector<double> implied_capacities(const PlainNetwork& network);

/// A design as an integer program: a column for each arc of its expansion, and a 0-1 indicator for each thing to open.
/// The model must have no unlimited cycle of negative cost. Under `ship_most`, the shortfall is not yet limited.
class DesignProgram {
 public:
  DesignProgram(const NetworkModel& model, Balance balance);

  [[nodiscard]] OpenSet open_in(const Values<Column>& value) const;
  [[nodiscard]] Values<Column> start_from(const OpenSet& open) const;

  Program program;
  std::optional<Variable> shortfall;

 private:
  void add_flows(const NetworkModel& model, const Expansion& expansion, const std::vector<double>& most);
  void add_indicators(const NetworkModel& model, const Expansion& expansion, const std::vector<double>& most);
  void add_strong_linking_rows(const NetworkModel& model, const Expansion& expansion, const std::vector<double>& most);

  std::vector<std::optional<Variable>> site_indicator_;
  std::vector<std::optional<Variable>> lane_indicator_;
};

}  // namespace netopt
