// Several commodities that share a network in tables.
#include <netopt/io/commodities.hpp>

#include <fmt/format.h>

#include <memory>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/io/plan.hpp>
#include <netopt/planning/solve_commodities.hpp>
#include <netopt/report/plan.hpp>

#include "kinds/registry.hpp"
#include "network/conventions.hpp"
#include "network/network_answers.hpp"
#include "network/network_settings.hpp"
#include "output/summary.hpp"
#include "request/files.hpp"

namespace netopt::job {
namespace {

void write_commodities(std::ostream& out, const CommodityModel& model, const CommodityPlan& plan) {
  for (std::size_t k = 0; k < plan.by_commodity.size(); ++k) {
    const PlanSolution& part = plan.by_commodity[k];
    const std::string name = printable(model.commodities[k].name);
    if (plan.total.objective)
      write_row(out, "commodity", fmt::format("{}: its flows cost {}", name, part.objective.value_or(0).to_string()));
    if (part.status != Status::infeasible) continue;
    for (const std::string& sentence : explain(model.alone(k), part))
      write_row(out, "commodity", fmt::format("{}: {}", name, sentence));
  }
}

/// For the outputs that show all commodities together.
NetworkModel with_net_supplies(const CommodityModel& model) {
  NetworkModel network = model.network;
  for (const Commodity& commodity : model.commodities) {
    for (std::size_t i = 0; i < network.sites.size(); ++i) {
      Decimal& supply = network.sites[i].supply;
      try {
        supply = supply + commodity.supply[i];
      } catch (const Overflow&) {  // A source that never runs out leaves no room for the digits of the others.
        supply = supply.to_double() + commodity.supply[i].to_double();
      }
    }
  }
  return network;
}

class CommoditiesAnswer : public Answer {
 public:
  CommoditiesAnswer(CommodityModel model, CommodityPlan plan, std::string title)
      : Answer(outcome_of(plan.total)), model_(std::move(model)), plan_(std::move(plan)), title_(std::move(title)) {}

  void write(std::ostream& out, Output output) const override {
    switch (output) {
      case Output::summary:
        write_summary(out, with_net_supplies(model_), plan_.total, read_seconds);
        write_commodities(out, model_, plan_);
        break;
      case Output::json_summary:
      case Output::json: write_json(out, model_, plan_, json_options(output)); break;
      case Output::csv: write_arcs_table(out, model_, plan_); break;
      case Output::nodes: write_nodes_table(out, with_net_supplies(model_), plan_.total); break;
      case Output::report:
        write_report(out, with_net_supplies(model_), plan_.total,
                     {.title = title_, .method = model_.network.is_design() ? "branch-and-cut" : "dual-simplex"});
        break;
      default: refuse(output);
    }
  }

 private:
  CommodityModel model_;
  CommodityPlan plan_;
  std::string title_;
};

void refuse_all_but_a_plan(const Job& job, const NetworkSettings& network) {
  const SolveSettings& settings = job.solving();
  const bool asks_for_plan = network.question == Question::automatic || network.question == Question::min_cost_flow;
  if (!asks_for_plan || !network.sources.empty() || !network.targets.empty() || network.maximize ||
      network.unequal_sides || network.quadratic != nullptr) {
    throw InvalidInput("--commodities goes with least-cost plans only");
  }
  if (settings.sensitivity || settings.start != nullptr || !network.routes_output.empty() ||
      settings.method != "auto" || extension_of(settings.output) == ".sol") {
    throw InvalidInput("--commodities does not go with --sensitivity, --start, --method, --output-routes or an X.sol");
  }
  Registry().warn_of_options_of_other_kinds(job, commodities_kind());
}

std::unique_ptr<Answer> solve_commodities(Job& job) {
  const auto network = job.settings<NetworkSettings>();
  refuse_all_but_a_plan(job, network);
  if (job.format() != FileFormat::table && job.format() != FileFormat::graphml)
    throw InvalidInput("--commodities needs a network in tables");
  TableOptions reading = job.tables().reading;
  reading.kind = ProblemKind::shortest_paths;  // That kind needs no supplies.
  CommodityModel model{.network = job.read_tables(reading.kind).model};
  warn_of_conventions(job, model.network, Question::min_cost_flow);
  CommodityFile file = read_commodities(job.open(*network.commodities), model.network, reading);
  job.warn_of(file.warnings);
  job.readings().push_back(std::move(file.reading));
  model.commodities = std::move(file.commodities);

  CommodityPlan plan = netopt::solve(model, {network.balance, job.finish_reading(), job.progress()});
  return std::make_unique<CommoditiesAnswer>(std::move(model), std::move(plan), job.title());
}

}  // namespace

Kind commodities_kind() {
  return {.name = "commodities",
          .noun = "several commodities",
          .recognizes = [](Job& job) { return job.settings<NetworkSettings>().commodities != nullptr; },
          .shared_options = {"commodities", "nodes", "column", "decimal-mark", "layout", "zero-cells", "undirected",
                             "problem", "balance", "output-nodes", "report"},
          .other_options = OtherOptions::ignored,
          .extensions = {".json", ".sol", ".csv"},
          .solve = solve_commodities};
}

}  // namespace netopt::job
