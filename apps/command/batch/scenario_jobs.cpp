#include "scenario_jobs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <memory>
#include <mutex>
#include <sstream>

#include <netopt/core/error.hpp>
#include <netopt/io/plan.hpp>
#include <netopt/planning/solve.hpp>

#include "../files.hpp"

namespace netopt {
namespace {

NetworkModel read_base(ProblemFile& file) {
  if (file.format() == FileFormat::table || file.format() == FileFormat::dot)
    return file.tables(ProblemKind::min_cost_flow).model;
  if (file.format() == FileFormat::dimacs) {
    if (const DimacsFile read = file.dimacs(1); read.kind == ProblemKind::min_cost_flow)
      return std::visit([](const auto& problem) { return to_model(problem); }, read.problem);
  }
  throw ReadError(file.name(), 0, "scenarios need a minimum-cost flow as their base");
}

WarmStart start_from(const Plan& plan) {
  std::vector<double> flow(plan.lanes.size());
  std::ranges::transform(plan.lanes, flow.begin(), [](const LanePlan& lane) { return lane.flow.to_double(); });
  std::vector<double> potential = plan.proof.potential.to_doubles();
  potential.resize(plan.sites.size());
  return {Values<Arc>(std::move(flow)), Values<Node>(std::move(potential))};
}

class Base {
 public:
  Base(NetworkModel network, ScenarioOptions options) : model(std::move(network)), options_(std::move(options)) {}

  std::string run(const Scenario& scenario, FlowMethod method, BatchRecord record) {
    try {
      const PlanOptions cold{.balance = options_.balance, .flow = {.limits = {.seconds = options_.seconds}}};
      std::call_once(is_solved_, [&] {
        const Plan plan = model.is_design() ? Plan() : solve(model, cold);
        if (plan.status == Status::optimal) start_ = start_from(plan);
      });
      PlanOptions warm = cold;
      warm.flow.method = method;
      const NetworkModel changed = scenario.applied_to(model);
      if (!changed.is_design()) warm.start = start_;
      const Plan plan = solve(changed, warm);
      if (!options_.solutions.empty())
        replace_file(solution_file(options_.solutions, record),
                     [&](std::ostream& out) { write_json(out, changed, plan); });
      std::ostringstream summary;
      write_json(summary, changed, plan, {.evidence = false});
      return to_json_line(record, summary.str());
    } catch (const InvalidInput& error) {
      record.message = error.what();
    } catch (const std::bad_alloc&) {
      record.status = Status::failed;
      record.message = "out of memory";
    } catch (const Overflow& error) {
      record.status = Status::failed;
      record.message = error.what();
    }
    return to_json_line(record);
  }

  const NetworkModel model;

 private:
  ScenarioOptions options_;
  std::once_flag is_solved_;
  std::optional<WarmStart> start_;
};

std::string key_of(const Scenario& scenario, Hash hash) {
  const auto add = [&](auto key, std::initializer_list<std::optional<Decimal>> numbers) {
    hash.add_word(std::to_string(key.index()));
    for (const auto& number : numbers) hash.add_word(number ? number->reduced().to_string() : "");
  };
  for (const auto& [node, site] : scenario.sites) add(node, {site.supply, site.capacity, site.fixed_cost});
  hash.add_word("lanes");
  for (const auto& [arc, lane] : scenario.lanes) add(arc, {lane.cost, lane.capacity, lane.lower, lane.fixed_cost});
  return hash.text();
}

}  // namespace

std::vector<Job> scenario_jobs(ProblemFile& base, const ScenarioOptions& options) {
  const auto shared = std::make_shared<Base>(read_base(base), options);
  ScenarioFile file = read_scenarios(open_input(options.table), shared->model, base.table_options());
  for (const std::string& warning : file.warnings) std::cerr << warning << '\n';

  std::ostringstream tables;
  write_arcs_table(tables, shared->model);
  write_nodes_table(tables, shared->model);
  Hash common;
  common.add_word(tables.str());
  common.add_word(fmt::format("{} {}", name_of(options.balance), options.seconds));

  std::vector<Job> jobs;
  for (Scenario& each : file.scenarios) {
    const auto scenario = std::make_shared<const Scenario>(std::move(each));
    for (const std::string& name : options.methods.empty() ? Words{""} : options.methods) {
      const auto method = from_name<FlowMethod>(name.empty() ? "auto" : name);
      if (!method) throw InvalidInput(fmt::format("--method: '{}' is not a method for minimum-cost flows", name));
      Hash hash = common;
      hash.add_word(name);
      jobs.push_back(
          {scenario->name, name, [=] { return key_of(*scenario, hash); },
           [=, chosen = *method](BatchRecord record) { return shared->run(*scenario, chosen, std::move(record)); }});
    }
  }
  return jobs;
}

}  // namespace netopt
