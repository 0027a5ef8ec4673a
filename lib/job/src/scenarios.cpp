#include <netopt/job/scenarios.hpp>

#include <algorithm>
#include <mutex>
#include <optional>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/planning/solve.hpp>

#include "network/conventions.hpp"
#include "network/network_answers.hpp"
#include "request/job.hpp"

namespace netopt::job {
namespace {

NetworkModel read_base(Job& job) {
  if (job.format() == FileFormat::table || job.format() == FileFormat::dot || job.format() == FileFormat::graphml) {
    NetworkModel model = job.read_tables(ProblemKind::min_cost_flow).model;
    warn_of_conventions(job, model, Question::min_cost_flow);
    return model;
  }
  if (job.format() == FileFormat::dimacs) {
    if (const DimacsFile file = job.read_dimacs(); file.kind == ProblemKind::min_cost_flow)
      return model_of(file.problem);
  }
  throw ReadError(job.name(), 0, "scenarios need a minimum-cost flow as their base");
}

WarmStart start_from(const Plan& plan) {
  std::vector<double> flow(plan.lanes.size());
  std::ranges::transform(plan.lanes, flow.begin(), [](const LanePlan& lane) { return lane.flow.to_double(); });
  std::vector<double> potential = plan.proof.potential.to_doubles();
  potential.resize(plan.sites.size());
  return {Values<Arc>(std::move(flow)), Values<Node>(std::move(potential))};
}

}  // namespace

struct Scenarios::Shared {
  NetworkModel base;
  Balance balance = Balance::exact;
  std::vector<Scenario> scenarios;
  std::once_flag is_solved;
  std::optional<WarmStart> start;
};

Scenarios::Scenarios(const Request& base, const Source& table, const Monitor& monitor)
    : shared_(std::make_shared<Shared>()) {
  Job job(base, Task::scenarios, monitor);
  shared_->base = read_base(job);
  shared_->balance = job.settings<NetworkSettings>().balance;
  ScenarioFile file = read_scenarios(job.open(table), shared_->base, job.tables().reading);
  job.warn_of(file.warnings);
  shared_->scenarios = std::move(file.scenarios);
}

const NetworkModel& Scenarios::base() const { return shared_->base; }
Balance Scenarios::balance() const { return shared_->balance; }
const std::vector<Scenario>& Scenarios::all() const { return shared_->scenarios; }

Result Scenarios::solve(const Scenario& scenario, FlowMethod method, const Limits& limits) const {
  PlanOptions options{.balance = balance(), .flow = {.limits = limits}};
  std::call_once(shared_->is_solved, [&] {
    if (base().is_design()) return;
    if (const Plan plan = netopt::solve(base(), options); plan.status == Status::optimal)
      shared_->start = start_from(plan);
  });
  NetworkModel changed = scenario.applied_to(base());
  options.flow.method = method;
  if (!changed.is_design()) options.start = shared_->start;
  Plan plan = netopt::solve(changed, options);
  return Result(plan_answer(std::move(changed), std::move(plan), {.title = scenario.name}));
}

}  // namespace netopt::job
