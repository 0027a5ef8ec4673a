// The answers to problems on networks.
#pragma once

#include <iosfwd>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include <netopt/planning/plan.hpp>
#include <netopt/report/plan.hpp>

#include "network/posed_network.hpp"
#include "output/answer.hpp"

namespace netopt::job {

using AnyNetworkResult = std::variant<FlowResult, PathResult, SinglePathResult, MaxFlowResult, AssignmentResult,
                                      BipartiteMatchingResult, SelectionResult>;

/// The greatest flow at least cost comes with its `flow_value`.
std::unique_ptr<Answer> plan_answer(NetworkModel model, Plan plan, ReportOptions report,
                                    std::optional<Decimal> flow_value = {});
/// Its table of arcs has the model's names if `has_names`, and otherwise numbers.
std::unique_ptr<Answer> network_answer(PosedNetwork posed, AnyNetworkResult result, ReportOptions report,
                                       bool has_names);
/// The rows are the sources of `posed`, and the columns its targets. The summary is the table itself, if `is_shown`.
std::unique_ptr<Answer> distances_answer(PosedNetwork posed, DistanceTable table, bool is_shown);

// A summary counts `idle_arcs` besides those that it is given.

/// `names` has one for each node, or is empty.
void write_summary(std::ostream& out, const Network& network, std::span<const std::string> names,
                   const AnyNetworkResult& result, double read_seconds, std::size_t idle_arcs = 0);
void write_summary(std::ostream& out, const NetworkModel& model, const Plan& plan, double read_seconds,
                   const std::optional<Decimal>& flow_value = {}, std::size_t idle_arcs = 0);

}  // namespace netopt::job
