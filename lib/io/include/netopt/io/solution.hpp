// Solutions as files. docs/formats.md describes them. Nodes and arcs count from 1 there.
#pragma once

#include <cstdint>
#include <iosfwd>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>
#include <netopt/io/files.hpp>

namespace netopt {

struct JsonOptions {
  /// With the flows, potentials, cut and cycle, or only the summary.
  bool evidence = true;
  double read_seconds = 0;
};

/// The only format that holds the whole proof.
void write_json(std::ostream& out, const FlowResult& result, const JsonOptions& options = {});

/// An `s` line with the objective, and an `f` line for each arc.
void write_dimacs_solution(std::ostream& out, const Network& network, const FlowSolution& solution);

/// A table with a row for each arc.
template <ProblemNumber Number>
void write_csv(std::ostream& out, const FlowProblem<Number>& problem, const FlowSolution& solution);

/// Reads a JSON or DIMACS solution of `problem`. Throws `ReadError`. Whether it is right is for `check` to say.
template <ProblemNumber Number>
FlowSolution read_solution(const Input& input, const FlowProblem<Number>& problem);

}  // namespace netopt
