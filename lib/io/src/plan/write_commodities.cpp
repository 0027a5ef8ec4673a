#include <netopt/io/commodities.hpp>

#include "solution/print_json.hpp"
#include "tables/csv_writer.hpp"

namespace netopt {
namespace {

void print_amounts(Printer& printer, const PlanSolution& plan) {
  printer.print(R"("flow": )");
  print_list(printer, plan.lanes, [&](const LanePlan& lane) { printer.print(lane.flow); });
  for (const auto& column :
       {std::pair("throughput", &SitePlan::throughput), std::pair("left_over", &SitePlan::left_over),
        std::pair("short_by", &SitePlan::short_by)}) {
    printer.print(", \"", column.first, "\": ");
    print_list(printer, plan.sites, [&](const SitePlan& site) { printer.print(site.*column.second); });
  }
}

}  // namespace

void write_json(std::ostream& out, const CommodityModel& model, const CommodityPlan& plan, const JsonOptions& options) {
  Printer printer(out);
  print_summary(printer, plan.total, options.problem, options.read_seconds);
  printer.print(R"(, "balance": ")", name_of(plan.total.balance), "\"");
  if (plan.total.fixed_cost) printer.print(R"(, "fixed_cost": )", *plan.total.fixed_cost);
  if (options.evidence && plan.total.objective) {
    printer.print(",\n \"node_names\": ");
    print_list(printer, model.network.sites, [&](const Site& site) { printer.print(json_string(site.name)); });
    printer.print(",\n ");
    print_amounts(printer, plan.total);
    printer.print(",\n \"commodities\": [");
    for (std::size_t k = 0; k < plan.by_commodity.size(); ++k) {
      printer.print(k == 0 ? "" : ",", "\n  {\"name\": ", json_string(model.commodities.at(k).name), ", ");
      print_amounts(printer, plan.by_commodity[k]);
      printer.print("}");
    }
    printer.print("]");
  }
  printer.print("}\n");
  printer.flush();
}

void write_arcs_table(std::ostream& out, const CommodityModel& model, const CommodityPlan& plan) {
  const NetworkModel& network = model.network;
  CsvWriter table(out);
  for (const char* header : {"arc", "from", "to", "commodity", "flow", "flow_cost"}) table.text(header);
  for (const std::string& header : network.extra_lane_columns) table.text(header);
  table.end_row();
  for (std::size_t i = 0; i < plan.total.lanes.size(); ++i) {
    const Lane& lane = network.lanes.at(i);
    for (std::size_t k = 0; k < plan.by_commodity.size(); ++k) {
      const LanePlan& planned = plan.by_commodity[k].lanes.at(i);
      if (planned.flow == 0) continue;
      table.number(i + 1);
      table.text(network.site(lane.from).name);
      table.text(network.site(lane.to).name);
      table.text(model.commodities.at(k).name);
      table.number(planned.flow);
      table.number(planned.cost);
      for (const std::string& cell : lane.extra) table.text(cell);
      table.end_row();
    }
  }
  table.finish();
}

}  // namespace netopt
