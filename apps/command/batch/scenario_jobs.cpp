#include "scenario_jobs.hpp"

#include <fmt/format.h>

#include <sstream>
#include <utility>

#include <netopt/core/error.hpp>

namespace netopt {
namespace {

std::string run_scenario(const job::Scenarios& scenarios, const Scenario& scenario, FlowMethod method,
                         const ScenarioOptions& options, BatchRecord record) {
  try {
    const job::Result result = scenarios.solve(scenario, method, {.seconds = options.seconds});
    if (!options.solutions.empty()) {
      replace_file(solution_file(options.solutions, record),
                   [&](std::ostream& out) { result.write(out, job::Output::json); });
    }
    std::ostringstream summary;
    result.write(summary, job::Output::json_summary);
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

std::vector<Job> scenario_jobs(const job::Scenarios& scenarios, const ScenarioOptions& options) {
  std::ostringstream tables;
  write_arcs_table(tables, scenarios.base());
  write_nodes_table(tables, scenarios.base());
  Hash common;
  common.add_word(tables.str());
  common.add_word(fmt::format("{} {}", name_of(scenarios.balance()), options.seconds));

  std::vector<Job> jobs;
  for (const Scenario& scenario : scenarios.all()) {
    for (const std::string& name : options.methods.empty() ? Words{""} : options.methods) {
      const auto method = from_name<FlowMethod>(name.empty() ? "auto" : name);
      if (!method) throw InvalidInput(fmt::format("--method: '{}' is not a method for minimum-cost flows", name));
      Hash hash = common;
      hash.add_word(name);
      // The job's copy of `scenarios` keeps `scenario` alive.
      const auto run = [scenarios, &scenario, options, chosen = *method](BatchRecord record) {
        return run_scenario(scenarios, scenario, chosen, options, std::move(record));
      };
      jobs.push_back({scenario.name, name, [&scenario, hash] { return key_of(scenario, hash); }, run});
    }
  }
  return jobs;
}

}  // namespace netopt
