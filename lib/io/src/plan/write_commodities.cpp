#include <netopt/io/commodities.hpp>

#include "solution/result_json.hpp"
#include "tables/csv_writer.hpp"

namespace netopt {
namespace {

void write_amounts(JsonWriter& json, const PlanSolution& plan) {
  json.key("flow").values(plan.lanes, &LanePlan::flow);
  json.key("throughput").values(plan.sites, &SitePlan::throughput);
  json.key("left_over").values(plan.sites, &SitePlan::left_over);
  json.key("short_by").values(plan.sites, &SitePlan::short_by);
}

}  // namespace

void write_json(std::ostream& out, const CommodityModel& model, const CommodityPlan& plan, const JsonOptions& options) {
  write_json_object(out, [&](JsonWriter& json) {
    write_summary(json, plan.total, options.problem, options.read_seconds);
    write_readings(json, options.tables);
    json.member("balance", plan.total.balance);
    if (plan.total.fixed_cost) json.member("fixed_cost", plan.total.fixed_cost);
    if (!options.evidence || !plan.total.objective) return;
    json.on_new_line().key("node_names").values(model.network.sites, &Site::name);
    write_amounts(json.on_new_line(), plan.total);
    std::size_t k = 0;
    json.on_new_line().key("commodities").array(plan.by_commodity, [&](const PlanSolution& share) {
      json.on_new_line().object([&] {
        json.member("name", model.commodities.at(k++).name);
        write_amounts(json, share);
      });
    });
  });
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
