#include "network/network_answers.hpp"

#include <algorithm>
#include <utility>

#include <netopt/io/plan.hpp>

#include "forms/plain_form.hpp"

namespace netopt::job {
namespace {

/// For the nodes, the routes and the report.
void write_view(std::ostream& out, Output output, const NetworkModel& model, const Plan& plan,
                const ReportOptions& report) {
  if (output == Output::nodes) write_nodes_table(out, model, plan);
  if (output == Output::routes) write_routes_table(out, model, plan);
  if (output == Output::report) write_report(out, model, plan, report);
}

class PlanAnswer : public Answer {
 public:
  PlanAnswer(NetworkModel model, Plan plan, ReportOptions report, std::optional<Decimal> flow_value)
      : Answer(outcome_of(plan)),
        model_(std::move(model)),
        plan_(std::move(plan)),
        report_(std::move(report)),
        flow_value_(flow_value) {
    report_.method = name_of(plan_.method);
  }

  void write(std::ostream& out, Output output) const override {
    JsonOptions options = json_options(output);
    options.flow_value = flow_value_;
    switch (output) {
      case Output::summary: write_summary(out, model_, plan_, read_seconds, flow_value_); break;
      case Output::json_summary:
      case Output::json: write_json(out, model_, plan_, options); break;
      case Output::csv: write_arcs_table(out, model_, plan_); break;
      case Output::sol: write_dimacs_solution(out, model_, plan_); break;
      case Output::nodes: write_view(out, output, model_, plan_, report_); break;
      case Output::routes:
      case Output::report: write_view(out, output, model_, with_routes(), report_); break;
    }
  }

 private:
  /// The solve finds routes only if an option asks for them.
  [[nodiscard]] Plan with_routes() const {
    Plan plan = plan_;
    if (plan.objective && plan.routes.empty()) plan.routes = split_into_routes(model_, plan);
    return plan;
  }

  NetworkModel model_;
  Plan plan_;
  ReportOptions report_;
  std::optional<Decimal> flow_value_;
};

JsonOptions for_question(JsonOptions options, const PosedNetwork& posed) {
  options.problem = name_of(posed.question);
  options.node_names = posed.node_names;
  return options;
}

class NetworkAnswer : public Answer {
 public:
  NetworkAnswer(PosedNetwork posed, AnyNetworkResult result, ReportOptions report, bool has_names)
      : Answer(std::visit([](const auto& typed) { return outcome_of(typed); }, result)),
        posed_(std::move(posed)),
        result_(std::move(result)),
        report_(std::move(report)),
        has_names_(has_names) {
    report_.kind = kind_of(posed_.question);
    report_.method = std::visit([](const auto& typed) { return name_of(typed.method); }, result_);
  }

  void write(std::ostream& out, Output output) const override {
    const auto* paths = std::get_if<PathResult>(&result_);
    switch (output) {
      case Output::summary: write_summary(out, network(), posed_.node_names, result_, read_seconds); break;
      case Output::json_summary:
      case Output::json:
        std::visit([&](const auto& typed) { write_json(out, typed, for_question(json_options(output), posed_)); },
                   result_);
        break;
      case Output::csv: paths == nullptr ? write_arcs(out) : write_distances(out, *paths); break;
      case Output::sol:
        paths == nullptr ? write_dimacs_solution(out, network(), flow()) : write_dimacs_solution(out, *paths);
        break;
      default:
        if (!posed_.model) refuse(output);
        write_view(out, output, *posed_.model, plan_on(*posed_.model), report_);
    }
  }

 private:
  [[nodiscard]] const Network& network() const {
    return std::visit([](const auto& problem) -> const Network& { return problem.network(); }, posed_.network);
  }
  [[nodiscard]] FlowSolution flow() const {
    return std::visit([&](const auto& typed) { return as_flow(typed, network().arc_count()); }, result_);
  }
  [[nodiscard]] Plan plan_on(const NetworkModel& model) const {
    return std::visit([&](const auto& typed) { return as_plan(model, typed, network().arc_count()); }, result_);
  }

  void write_arcs(std::ostream& out) const {
    if (posed_.model && has_names_) {
      write_arcs_table(out, *posed_.model, to_plan(*posed_.model, flow()));
    } else {
      std::visit([&](const auto& problem) { write_csv(out, problem, flow()); }, posed_.network);
    }
  }

  void write_distances(std::ostream& out, const PathSolution& paths) const {
    posed_.node_names.empty() ? write_csv(out, paths) : write_distances_table(out, posed_.node_names, network(), paths);
  }

  PosedNetwork posed_;
  AnyNetworkResult result_;
  ReportOptions report_;
  bool has_names_;
};

class DistancesAnswer : public Answer {
 public:
  DistancesAnswer(PosedNetwork posed, DistanceTable table, bool is_shown)
      : Answer({.status = table.status, .guarantee = table.guarantee}),
        posed_(std::move(posed)),
        table_(std::move(table)),
        is_shown_(is_shown) {}

  void write(std::ostream& out, Output output) const override {
    if (output == Output::summary && !is_shown_) return;
    switch (output) {
      case Output::summary:
      case Output::csv: write_distances_table(out, names_of(posed_.sources), names_of(posed_.targets), table_); break;
      case Output::json_summary:
      case Output::json:
        write_json(out, posed_.sources, posed_.targets, table_, for_question(json_options(Output::json), posed_));
        break;
      default: refuse(output);
    }
  }

  [[nodiscard]] bool has_prose_summary() const override { return false; }

 private:
  [[nodiscard]] std::vector<std::string> names_of(const std::vector<Node>& nodes) const {
    std::vector<std::string> names(nodes.size());
    std::ranges::transform(nodes, names.begin(), [&](Node node) { return posed_.name_of_node(node); });
    return names;
  }

  PosedNetwork posed_;
  DistanceTable table_;
  bool is_shown_;
};

}  // namespace

std::unique_ptr<Answer> plan_answer(NetworkModel model, Plan plan, ReportOptions report,
                                    std::optional<Decimal> flow_value) {
  return std::make_unique<PlanAnswer>(std::move(model), std::move(plan), std::move(report), flow_value);
}

std::unique_ptr<Answer> network_answer(PosedNetwork posed, AnyNetworkResult result, ReportOptions report,
                                       bool has_names) {
  return std::make_unique<NetworkAnswer>(std::move(posed), std::move(result), std::move(report), has_names);
}

std::unique_ptr<Answer> distances_answer(PosedNetwork posed, DistanceTable table, bool is_shown) {
  return std::make_unique<DistancesAnswer>(std::move(posed), std::move(table), is_shown);
}

}  // namespace netopt::job
