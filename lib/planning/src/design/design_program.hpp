#pragma once

#include <optional>
#include <vector>

#include <netopt/core/values.hpp>
#include <netopt/lp/program.hpp>

#include "model/expansion.hpp"

namespace netopt {

/// A choice among the sites and lanes of a design. Those that have nothing to decide are always open.
struct OpenSet {
  std::vector<bool> sites{};
  std::vector<bool> lanes{};

  friend bool operator==(const OpenSet&, const OpenSet&) = default;
};

/// Throws `InvalidInput` for what a design cannot have.
void validate_design(const NetworkModel& model);

/// Some optimum has no more than this anywhere. It is made of paths from supplies to demands, and of cycles that either
/// serve a lower bound or a lot, or have a negative cost and so meet a capacity.
Decimal most_flow(const NetworkModel& model);

/// The expansion in which every lane has a capacity, and so has every site that may close.
Expansion bounded_expansion(NetworkModel model, Balance balance, const Decimal& most);

/// An arc carries no more than can reach its tail, nor more than its head can pass on.
std::vector<double> arc_limits(const PlainNetwork& network);

/// A design as an integer program: a column for each arc of its expansion, and a 0-1 switch for each thing to open.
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
  void add_switches(const NetworkModel& model, const Expansion& expansion, const std::vector<double>& most);
  void tie_lanes_to_sites(const NetworkModel& model, const Expansion& expansion, const std::vector<double>& most);

  std::vector<std::optional<Variable>> site_switch_;
  std::vector<std::optional<Variable>> lane_switch_;
};

}  // namespace netopt
