// Solutions as files. docs/formats.md describes them. Nodes and arcs count from 1 there.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>
#include <netopt/graph/path_problem.hpp>
#include <netopt/io/files.hpp>
#include <netopt/io/table_reading.hpp>

namespace netopt {

struct JsonOptions {
  /// With the flows, potentials, cut and cycle, or only the summary.
  bool evidence = true;
  double read_seconds = 0;
  /// The value of the field `problem`.
  std::string_view problem = "min";
  /// Written with the evidence, unless empty.
  std::span<const std::string> node_names{};
  /// How the problem's tables were read.
  std::span<const TableReading> tables{};
  /// Of a plan that is the greatest flow at least cost: how much it carries.
  std::optional<Decimal> flow_value{};
};

/// The only format that holds the whole proof.
template <class Solution, class Method>
void write_json(std::ostream& out, const NetworkResult<Solution, Method>& result, const JsonOptions& options = {});

/// The nodes of a table's rows and columns go by their names, if `options` has names.
void write_json(std::ostream& out, std::span<const Node> sources, std::span<const Node> targets,
                const DistanceTable& table, const JsonOptions& options = {});

/// An `s` line with the objective, and an `f` line for each arc.
void write_dimacs_solution(std::ostream& out, const Network& network, const FlowSolution& solution);

/// An `s` line with the objective, and a `d` line with the distance of each node that is reached.
void write_dimacs_solution(std::ostream& out, const PathSolution& solution);

/// A table with a row for each node.
void write_csv(std::ostream& out, const PathSolution& solution);

/// A table with a row for each arc.
template <ProblemNumber Number>
void write_csv(std::ostream& out, const FlowProblem<Number>& problem, const FlowSolution& solution);

/// Reads a JSON solution of any kind. Throws `ReadError`.
template <class Solution>
Solution read_json(const Input& input);

/// Reads a JSON or DIMACS solution of `problem`. Throws `ReadError`. Whether it is right is for `check` to say.
template <ProblemNumber Number>
FlowSolution read_solution(const Input& input, const FlowProblem<Number>& problem);

}  // namespace netopt
