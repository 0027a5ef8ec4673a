#include <fmt/format.h>

#include <map>
#include <unordered_map>

#include <netopt/core/error.hpp>
#include <netopt/io/commodities.hpp>

#include "tables/numbers.hpp"
#include "tables/table.hpp"
#include "text/characters.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

constexpr std::array commodity_roles{Role::commodity, Role::node, Role::supply, Role::demand};

std::size_t header_of(const Sheet& sheet, std::span<const ColumnChoice> choices) {
  if (const auto header = find_header(sheet, commodity_roles, std::array{Role::commodity, Role::node}, choices))
    return *header;
  const auto with_nodes = find_header(sheet, commodity_roles, std::array{Role::node}, choices);
  fail_for_lack_of(with_nodes ? Role::commodity : Role::node, sheet, sheet.rows()[with_nodes.value_or(0)]);
}

}  // namespace

CommodityFile read_commodities(const Input& input, const NetworkModel& network, const TableOptions& options) {
  CommodityFile file;
  const std::vector<ColumnChoice> choices = parse_choices(options.columns);
  const Sheet sheet(input, file.warnings);
  Table table(sheet, header_of(sheet, choices));
  const Columns columns(table, commodity_roles, choices);
  if (!columns.has(Role::supply) && !columns.has(Role::demand)) fail_for_lack_of(Role::supply, sheet, table.header);
  table.drop_totals_and_notes(
      [&](const SheetRow& row) { return !row[columns[Role::commodity]].empty() && !row[columns[Role::node]].empty(); });
  table.check_row_lengths();
  Numbers numbers(table, options.decimal_mark);
  for (const Role role : {Role::supply, Role::demand}) numbers.survey(columns[role]);

  std::unordered_map<std::string_view, Node> sites;
  for (const Node node : network.nodes()) sites.emplace(network.site(node).name, node);
  const auto site_in = [&](const SheetRow& row) {
    const std::string_view name = row[columns[Role::node]];
    try {
      return sites.contains(name) ? sites.at(name) : find_site(network, name);
    } catch (const InvalidInput& error) {
      sheet.fail(row.line, error.what());
    }
  };

  std::unordered_map<std::string, std::size_t> numbered;
  std::map<std::pair<std::size_t, Node>, std::size_t> lines;
  for (const SheetRow& row : table.rows) {
    const std::string_view name = row[columns[Role::commodity]];
    if (name.empty()) sheet.fail(row.line, "the commodity has no name");
    const std::size_t commodity = numbered.try_emplace(as_displayed(name), numbered.size()).first->second;
    if (commodity == file.commodities.size())
      file.commodities.push_back({std::string(name), std::vector<Decimal>(network.sites.size())});
    const Node site = site_in(row);
    if (const auto [first, is_new] = lines.try_emplace({commodity, site}, row.line); !is_new) {
      sheet.fail(row.line, fmt::format("{} at {} is already on line {}", shown(name), shown(network.site(site).name),
                                       first->second));
    }
    const Decimal demand = numbers.read_or_zero(row, columns[Role::demand]);
    if (demand < 0 && columns.has(Role::supply))
      sheet.fail(row.line, "beside a column of supplies, write demands without a minus");
    file.commodities[commodity].supply[site.index()] = numbers.read_or_zero(row, columns[Role::supply]) - demand;
  }
  if (file.commodities.empty()) sheet.fail(table.header.line, "the table has no rows");
  file.reading = columns.reading(table, "commodities");
  return file;
}

}  // namespace netopt
