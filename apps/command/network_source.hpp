#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <netopt/generate/quadratic_costs.hpp>
#include <netopt/graph/path_problem.hpp>
#include <netopt/planning/plan.hpp>
#include <netopt/graph/selection_problems.hpp>

#include "problem_file.hpp"

namespace netopt {

/// What is asked about the network in a file.
enum class Question : std::uint8_t {
  automatic,
  min_cost_flow,
  max_flow,
  assignment,
  shortest_paths,
  bipartite_matching,
  spanning_tree,
  arborescence,
  matching,
  global_cut,
  tour,
};

template <>
struct Names<Question> {
  static constexpr std::array values{
      "auto",          "min",          "max",      "asn",        "sp",  "bipartite-matching",
      "spanning-tree", "arborescence", "matching", "global-cut", "tour"};
};

/// Distances between several sources and several targets.
template <class Number>
struct TableProblem {
  FlowProblem<Number> network;
  std::vector<Node> sources;
  std::vector<Node> targets;
};

/// The kind of problem whose numbers the question needs.
ProblemKind kind_of(Question question);

/// The arguments that pose a problem on the network in a file.
class NetworkSource {
 public:
  explicit NetworkSource(ProblemFile& file) : file_(file) {}

  void declare(Arguments& arguments);

  /// Reads the problem and returns `use(problem)`. A minimum-cost flow comes as a `NetworkModel` if it is read from
  /// tables, if its balance is not exact, or if the caller `wants_model`.
  int with_problem(int threads, bool wants_model, const auto& use) {
    DimacsFile read = file_.format() == FileFormat::dimacs ? load_dimacs(threads, wants_model) : load_tables();
    if (model_ && question_ == Question::min_cost_flow) return use(*model_);
    return std::visit([&](auto& network) { return pose(std::move(network), read, use); }, read.problem);
  }

  [[nodiscard]] const ProblemFile& file() const { return file_; }
  [[nodiscard]] Balance balance() const { return balance_; }
  /// Never `automatic` once the problem is read.
  [[nodiscard]] Question question() const { return question_; }
  /// The problem's network is `to_problem` of this.
  [[nodiscard]] const std::optional<NetworkModel>& model() const { return model_; }
  /// For each node of that network. Empty for a DIMACS file.
  [[nodiscard]] std::span<const std::string> node_names() const { return node_names_; }
  [[nodiscard]] bool has_names() const { return file_.format() != FileFormat::dimacs; }
  [[nodiscard]] std::string name_of_node(Node node) const {
    return node_names_.empty() ? std::to_string(node.index() + 1) : node_names_[node.index()];
  }

  [[nodiscard]] bool asks_only_for_a_plan() const {
    return (question_ == Question::automatic || question_ == Question::min_cost_flow) && sources_.empty() &&
           targets_.empty() && !maximize_ && !unequal_sides_ && quadratic_file_.empty();
  }

  /// A flag or a file that does not suit the question must not be passed over in silence.
  void only_for(bool given, std::string_view flag, std::initializer_list<Question> suitable) const;

 private:
  /// Each settles the question, and puts the nodes that the flags name in place of the file's.
  DimacsFile load_dimacs(int threads, bool wants_model);
  DimacsFile load_tables();
  DimacsFile plain_network_of(NetworkModel& model);
  void refuse_idle_flags() const;
  void refuse_bad_terminals(const DimacsFile& read) const;

  template <class Number>
  void add_quadratic_costs(FlowProblem<Number>& problem) const;

  template <class Number>
  [[nodiscard]] int pose(FlowProblem<Number> network, const DimacsFile& read, const auto& use) const {
    const std::vector<Node>& sources = read.sources;
    const Node first = sources.empty() ? Node(0) : sources.front();
    switch (question_) {
      case Question::max_flow: return use(MaxFlowProblem<Number>{std::move(network), sources, read.sinks});
      case Question::assignment:
        return use(AssignmentProblem<Number>{std::move(network), sources, maximize_, unequal_sides_});
      case Question::bipartite_matching: return use(BipartiteMatchingProblem<Number>{std::move(network), sources});
      case Question::spanning_tree: return use(SpanningTreeProblem<Number>{std::move(network)});
      case Question::arborescence: return use(ArborescenceProblem<Number>{std::move(network), first});
      case Question::matching: return use(MatchingProblem<Number>{std::move(network)});
      case Question::global_cut: return use(GlobalCutProblem<Number>{std::move(network)});
      case Question::shortest_paths: break;
      default: return use(network);
    }
    if (sources.size() > 1 || read.sinks.size() > 1)
      return use(TableProblem<Number>{std::move(network), sources.empty() ? std::vector{first} : sources, read.sinks});
    if (read.sinks.empty()) return use(PathProblem<Number>{std::move(network), first});
    return use(SinglePathProblem<Number>{std::move(network), first, read.sinks.front()});
  }

  ProblemFile& file_;
  Question question_ = Question::automatic;
  Balance balance_ = Balance::exact;
  std::vector<std::string> sources_;
  std::vector<std::string> targets_;
  bool maximize_ = false;
  bool unequal_sides_ = false;
  std::string quadratic_file_;
  QuadraticRule quadratic_rule_ = QuadraticRule::arc_cost;
  std::optional<NetworkModel> model_;
  std::vector<std::string> node_names_;
};

}  // namespace netopt
