// The node-arc formulation of fixed-charge multicommodity network design. Each commodity has a copy of the expansion,
// and bundle rows make the copies share capacities. Each facility has a 0-1 indicator, and each commodity's flow there
// is at most the indicator times a big M of its own (flow_bounds.hpp). Strong linking rows, which are variable upper
// bounds, also hold each lane to the indicators of its sites.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <netopt/core/values.hpp>
#include <netopt/lp/program.hpp>
#include <netopt/planning/commodities.hpp>

#include "design/choice.hpp"
#include "model/expansion.hpp"

namespace netopt {

/// The decimal places that some numbers take up. A place is the exponent of a power of ten.
struct DigitRange {
  /// Zero takes up none.
  void include(const Decimal& number);
  [[nodiscard]] int digits() const { return greatest - finest + 1; }

  int greatest = 0;  ///< Of the leading digit of the greatest number.
  int least = 0;     ///< Of the leading digit of the least number.
  int finest = 0;    ///< Of the last digit of any.
  bool is_empty = true;
};

/// A network whose own supplies are its only commodity.
CommodityModel with_one_commodity(const NetworkModel& model);

/// The model must have no unlimited cycle of negative cost. Under `ship_most`, nothing need be delivered yet.
class DesignProgram {
 public:
  enum class Units : std::uint8_t { as_given, scaled };

  struct Layer {
    Expansion expansion;
    std::vector<Decimal> most;  ///< By arc.
    std::size_t first_column = 0;

    [[nodiscard]] Variable flow(Arc arc) const { return Variable(Column(first_column + arc.index())); }
  };

  DesignProgram(const CommodityModel& model, Balance balance, Units units);

  [[nodiscard]] double in_units(const Decimal& amount) const;
  [[nodiscard]] Choice choice_in(const Values<Column>& value) const;
  /// For the program, or one that has gained columns since.
  [[nodiscard]] Values<Column> start_from(const Choice& choice, std::size_t column_count) const;

  Program program;
  /// Under `ship_most` with facilities, the first rows and columns of the program: those that no indicator has a part
  /// in.
  Program flows_alone;
  std::vector<Layer> layers;
  /// Under `ship_most`, all that the demands receive.
  Expression delivered;
  /// The rows that the commodities share, with the names of their sites and lanes.
  std::vector<std::pair<Row, std::string>> shared_limits;
  /// Of the amounts that can bind.
  DigitRange amounts;
  /// A flow of 1 in the program stands for 10 to this power, and an objective of 1 for `objective_unit`.
  int amount_exponent = 0;
  double objective_unit = 1;

 private:
  void add_layer(const NetworkModel& alone, Balance balance, bool is_only_one);
  void measure_amounts(const NetworkModel& network);
  void choose_units(bool has_indicators);
  void add_flows(const NetworkModel& network, Layer& layer, const std::string& suffix);
  void add_bundle_rows(const NetworkModel& network);
  void add_indicators(const NetworkModel& network);
  void add_linking_rows(Arc arc, Variable open);
  void add_lot_row(Arc lane, const Decimal& lot, Variable open);
  void add_strong_linking_rows(const NetworkModel& network, Arc own);

  /// The arcs of lanes and sites have the same numbers and capacities in every layer.
  [[nodiscard]] const Expansion& shape() const { return layers.front().expansion; }
  [[nodiscard]] std::vector<Arc> arcs_of(Arc lane) const;
  [[nodiscard]] Expression total_on(Arc arc) const;
  [[nodiscard]] Decimal most_on(Arc arc) const;
  /// Empty unless the commodities together could exceed it.
  [[nodiscard]] std::optional<double> shared_capacity(Arc arc) const;

  std::vector<Variable> indicators_;  ///< By facility.
  std::vector<std::optional<Variable>> site_indicator_;
};

}  // namespace netopt
