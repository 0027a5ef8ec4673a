// From a file or tables, and the options, to the problem that they pose on a network.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <netopt/graph/max_flow_problem.hpp>
#include <netopt/graph/path_problem.hpp>
#include <netopt/graph/selection_problems.hpp>
#include <netopt/planning/network_model.hpp>

#include "network/network_settings.hpp"
#include "request/job.hpp"

namespace netopt::job {

/// A plain network, and what is asked about it.
struct PosedNetwork {
  /// Neither `automatic` nor `tour`.
  Question question = Question::min_cost_flow;
  AnyFlowProblem network{};
  /// For an assignment or a bipartite matching, the sources are the left side.
  std::vector<Node> sources{};
  std::vector<Node> targets{};
  bool maximize = false;
  bool unequal_sides = false;
  /// If there is one, the network is `to_problem` of it.
  std::optional<NetworkModel> model{};
  /// For each node of the network, or empty.
  std::vector<std::string> node_names{};

  [[nodiscard]] bool asks_for_distance_table() const {
    return question == Question::shortest_paths && (sources.size() > 1 || targets.size() > 1);
  }
  [[nodiscard]] std::string name_of_node(Node node) const {
    return node_names.empty() ? std::to_string(node.index() + 1) : node_names[node.index()];
  }
};

/// A model, which stands for its least-cost plan.
struct PosedPlan {
  NetworkModel model{};
  Balance balance = Balance::exact;
  /// Whether its supplies and demands only mark the ends of the greatest flow at least cost.
  bool is_greatest_flow = false;
};

using NetworkProblem = std::variant<PosedNetwork, PosedPlan>;

/// A minimum-cost flow comes as a plan if it is read from tables, if its balance is not exact, if it is the greatest
/// flow, or if the caller `wants_model`.
///
/// A caller that can solve on a `matrix` gives room for one. If that is filled, the problem is a plan or an assignment
/// that has no lanes of its own.
NetworkProblem read_network(Job& job, const NetworkSettings& settings, bool wants_model,
                            std::optional<LaneMatrix>* matrix = nullptr);
/// Gives such a problem its lanes after all.
void add_lanes(const LaneMatrix& matrix, NetworkProblem& problem);

NetworkModel model_of(const AnyFlowProblem& network);

/// The kind of problem whose numbers the question needs.
ProblemKind kind_of(Question question);
Question question_of(ProblemKind kind);

/// A flag or a file that does not suit the question must not be passed over in silence.
void refuse_unless(Question question, std::initializer_list<Question> suitable, bool is_given, std::string_view flag);

/// Returns `use(problem)` for the typed problem that is posed, which must not be a table of distances. A typed problem
/// owns its network, so that is moved there and back.
auto with_problem(PosedNetwork& posed, const auto& use) {
  const auto pose = [&]<class Number>(FlowProblem<Number>& network) {
    const auto lend = [&](auto problem) {
      auto result = use(problem);
      network = std::move(problem.network);
      return result;
    };
    const std::vector<Node>& sources = posed.sources;
    const Node first = sources.empty() ? Node(0) : sources.front();
    switch (posed.question) {
      case Question::max_flow: return lend(MaxFlowProblem<Number>{std::move(network), sources, posed.targets});
      case Question::assignment:
        return lend(AssignmentProblem<Number>{std::move(network), sources, posed.maximize, posed.unequal_sides});
      case Question::bipartite_matching: return lend(BipartiteMatchingProblem<Number>{std::move(network), sources});
      case Question::spanning_tree: return lend(SpanningTreeProblem<Number>{std::move(network)});
      case Question::arborescence: return lend(ArborescenceProblem<Number>{std::move(network), first});
      case Question::matching: return lend(MatchingProblem<Number>{std::move(network)});
      case Question::global_cut: return lend(GlobalCutProblem<Number>{std::move(network)});
      case Question::shortest_paths:
        if (posed.targets.empty()) return lend(PathProblem<Number>{std::move(network), first});
        return lend(SinglePathProblem<Number>{std::move(network), first, posed.targets.front()});
      default: return use(network);
    }
  };
  return std::visit(pose, posed.network);
}

}  // namespace netopt::job
