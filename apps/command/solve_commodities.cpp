#include "solve_commodities.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <iostream>

#include <netopt/io/commodities.hpp>
#include <netopt/io/plan.hpp>
#include <netopt/report/plan.hpp>
#include <netopt/planning/solve_commodities.hpp>

#include "files.hpp"
#include "progress.hpp"
#include "summary.hpp"

namespace netopt {
namespace {

void print_commodities(const CommodityModel& model, const CommodityPlan& plan) {
  for (std::size_t k = 0; k < plan.by_commodity.size(); ++k) {
    const PlanSolution& part = plan.by_commodity[k];
    const std::string name = printable(model.commodities[k].name);
    if (plan.total.objective)
      print_row("commodity", fmt::format("{}: its flows cost {}", name, part.objective.value_or(0).to_string()));
    if (part.status != Status::infeasible) continue;
    for (const std::string& sentence : explain(model.alone(k), part))
      print_row("commodity", fmt::format("{}: {}", name, sentence));
  }
}

/// For the outputs that show all commodities together.
NetworkModel with_net_supplies(const CommodityModel& model) {
  NetworkModel network = model.network;
  for (const Commodity& commodity : model.commodities) {
    for (std::size_t i = 0; i < network.sites.size(); ++i)
      network.sites[i].supply = network.sites[i].supply + commodity.supply[i];
  }
  return network;
}

}  // namespace

int solve_commodities(ProblemFile& file, const std::string& table, Balance balance, SolveSettings& settings) {
  if (settings.sensitivity || !settings.start.empty() || !settings.routes_output.empty() || settings.method != "auto" ||
      extension_of(settings.output) == ".sol") {
    throw InvalidInput("--commodities does not go with --sensitivity, --start, --method, --output-routes or an X.sol");
  }
  if (file.format() != FileFormat::table) throw InvalidInput("--commodities needs a network in tables");
  CommodityModel model{.network = file.tables(ProblemKind::shortest_paths).model};  // That kind needs no supplies.
  CommodityFile read = read_commodities(open_input(table), model.network, file.table_options());
  for (const std::string& warning : read.warnings) std::cerr << warning << '\n';
  model.commodities = std::move(read.commodities);
  settings.finish_reading();

  const CommodityPlan plan = [&] {
    ProgressLine progress;
    return solve(model, {balance, settings.options.limits, progress.callback()});
  }();
  const NetworkModel together = with_net_supplies(model);
  if (settings.json) {
    write_json(std::cout, model, plan, {.evidence = false, .read_seconds = settings.read_seconds});
  } else {
    print_summary(together, plan.total, settings.read_seconds);
    print_commodities(model, plan);
  }
  write_if_asked(settings.output, [&](std::ostream& out) {
    extension_of(settings.output) == ".csv" ? write_arcs_table(out, model, plan)
                                            : write_json(out, model, plan, {.read_seconds = settings.read_seconds});
  });
  write_if_asked(settings.nodes_output, [&](std::ostream& out) { write_nodes_table(out, together, plan.total); });
  write_if_asked(settings.report, [&](std::ostream& out) {
    write_report(out, together, plan.total,
                 {.title = std::filesystem::path(file.name()).filename(),
                  .method = together.is_design() ? "branch-and-cut" : "dual-simplex"});
  });
  return exit_code(plan.total.status);
}

}  // namespace netopt
