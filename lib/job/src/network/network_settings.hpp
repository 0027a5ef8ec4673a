// The options that pose a problem on a network, and those of the methods for minimum-cost flows.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <netopt/generate/quadratic_costs.hpp>
#include <netopt/planning/plan.hpp>
#include <netopt/solve/flow.hpp>

#include "request/declarations.hpp"

namespace netopt::job {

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

}  // namespace netopt::job

template <>
struct netopt::Names<netopt::job::Question> {
  static constexpr std::array values{
      "auto",          "min",          "max",      "asn",        "sp",  "bipartite-matching",
      "spanning-tree", "arborescence", "matching", "global-cut", "tour"};
};

namespace netopt::job {

struct NetworkSettings {
  Question question = Question::automatic;
  Balance balance = Balance::exact;
  std::vector<std::string> sources;
  std::vector<std::string> targets;
  bool maximize = false;
  bool unequal_sides = false;
  const Source* quadratic = nullptr;
  QuadraticRule quadratic_rule = QuadraticRule::arc_cost;
  const Source* commodities = nullptr;
  std::string nodes_output;
  std::string routes_output;

  void declare(Declarations& options);
};

struct FlowSettings {
  /// Its method, threads and limits are left to `SolveSettings`.
  FlowOptions flow;

  void declare(Declarations& options);
};

}  // namespace netopt::job
