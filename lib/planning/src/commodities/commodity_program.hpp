#pragma once

#include <vector>

#include <netopt/lp/program.hpp>
#include <netopt/planning/commodities.hpp>

#include "design/design_program.hpp"
#include "model/expansion.hpp"

namespace netopt {

/// The node-arc formulation of multicommodity flow: a copy of the network for each commodity, and bundle rows that make
/// the copies share capacities. Linking rows to the indicators are disaggregated, with one for each commodity.
class CommodityProgram {
 public:
  CommodityProgram(const CommodityModel& model, Balance balance);

  struct Layer {
    Expansion expansion;
    std::vector<double> most;  ///< By arc.
    std::size_t first_column;

    [[nodiscard]] Variable flow(Arc arc) const { return Variable(Column(first_column + arc.index())); }
  };

  Program program;
  std::vector<Layer> layers;
  /// Under `ship_most` it is not yet limited.
  Expression shortfall;

 private:
  void add_layer(NetworkModel alone, Balance balance);
  std::optional<Variable> indicator_for(const Decimal& cost, bool is_needed);
  Expression add_bundle_row(Arc arc, const std::optional<Decimal>& capacity, std::optional<Variable> open,
                            const std::string& name);
  void add_linking_rows(Arc arc, Variable open);

  std::size_t linking_rows_left_ = most_linking_rows;
};

}  // namespace netopt
