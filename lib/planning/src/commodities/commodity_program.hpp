#pragma once

#include <vector>

#include <netopt/planning/commodities.hpp>
#include <netopt/lp/program.hpp>

#include "model/expansion.hpp"

namespace netopt {

/// A copy of the network for each commodity, and rows that make the copies share capacities and switches.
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
  std::optional<Variable> switch_for(const Decimal& cost, bool is_needed);
  Expression share(Arc arc, const std::optional<Decimal>& capacity, std::optional<Variable> open,
                   const std::string& name);
  void tie(Arc arc, Variable open);

  std::size_t ties_left_ = 100'000;
};

}  // namespace netopt
