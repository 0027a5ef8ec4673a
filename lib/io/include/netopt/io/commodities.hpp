// Tables and plans for several commodities. docs/network-design.md describes them.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include <netopt/io/solution.hpp>
#include <netopt/io/tables.hpp>
#include <netopt/planning/commodities.hpp>

namespace netopt {

struct CommodityFile {
  std::vector<Commodity> commodities{};
  /// Each as "file:line: what".
  std::vector<std::string> warnings{};
  TableReading reading{};
};

/// Reads a table with the columns `commodity`, `node`, and `supply` or `demand`. Throws `ReadError`.
CommodityFile read_commodities(const Input& input, const NetworkModel& network, const TableOptions& options = {});

void write_json(std::ostream& out, const CommodityModel& model, const CommodityPlan& plan,
                const JsonOptions& options = {});
/// A row for each lane and commodity with a flow.
void write_arcs_table(std::ostream& out, const CommodityModel& model, const CommodityPlan& plan);

}  // namespace netopt
