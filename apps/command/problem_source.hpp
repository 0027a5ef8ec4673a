#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <netopt/netopt.hpp>

#include "command_line.hpp"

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
};

template <>
struct Names<Question> {
  static constexpr std::array values{
      "auto",          "min",          "max",      "asn",       "sp", "bipartite-matching",
      "spanning-tree", "arborescence", "matching", "global-cut"};
};

/// Distances between several sources and several targets.
template <class Number>
struct TableProblem {
  FlowProblem<Number> network;
  std::vector<Node> sources;
  std::vector<Node> targets;
};

template <class Problem>
const auto& network_of(const Problem& problem) {
  if constexpr (requires { problem.arc_count(); }) {
    return problem;
  } else {
    return problem.network;
  }
}

/// The arguments that say where a problem comes from.
class ProblemSource {
 public:
  void declare(Arguments& arguments, const std::string& positional);

  /// Reads the problem, prints the reader's warnings, and returns `use(problem)`.
  int with_problem(int threads, const auto& use) {
    DimacsFile read = load(threads);
    return std::visit([&](auto& network) { return pose(std::move(network), read, use); }, read.problem);
  }

  [[nodiscard]] const std::string& file() const { return file_; }
  /// Never `automatic` once the problem is read.
  [[nodiscard]] Question question() const { return question_; }

 private:
  /// Settles the question, and puts the nodes that the flags name in place of the file's.
  DimacsFile load(int threads);
  void refuse_idle_flags(const DimacsFile& read) const;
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
    return use(RouteProblem<Number>{std::move(network), first, read.sinks.front()});
  }

  std::string file_;
  FileFormat format_ = FileFormat::automatic;
  Question question_ = Question::automatic;
  std::string sources_;
  std::string targets_;
  bool maximize_ = false;
  bool unequal_sides_ = false;
  std::string quadratic_file_;
  QuadraticRule quadratic_rule_ = QuadraticRule::arc_cost;
};

/// "-" is standard input.
Input open_input(const std::string& file);

/// In lower case, and looking past ".gz".
std::string extension_of(const std::string& file);

}  // namespace netopt
