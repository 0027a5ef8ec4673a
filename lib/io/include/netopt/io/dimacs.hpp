// DIMACS network files and their companions. docs/formats.md describes them. Readers throw `ReadError`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/problem_kind.hpp>
#include <netopt/io/files.hpp>

namespace netopt {

struct DimacsOptions {
  int threads = 1;  ///< 0 means one for each core.
  /// Whether the costs are gains, so that `-inf` forbids an arc as `inf` does.
  bool maximize = false;
};

struct DimacsFile {
  ProblemKind kind = ProblemKind::min_cost_flow;
  /// In integers if all supplies, bounds and linear costs are whole numbers of 64 bits, and otherwise in doubles.
  AnyFlowProblem problem{};
  /// The sources of a `p max` or `p sp` file, or the left side of a `p asn` file.
  std::vector<Node> sources{};
  std::vector<Node> sinks{};
  /// Places that were read by a convention which their author may not have meant, each as "file:line: what".
  std::vector<std::string> warnings{};
};

/// Reads a `p min`, `p max`, `p asn` or `p sp` file.
DimacsFile read_dimacs(const Input& input, const DimacsOptions& options = {});

struct DimacsLayout {
  /// The other kinds leave out the numbers that they do not have, and take the signs of the supplies for their
  /// terminals.
  ProblemKind kind = ProblemKind::min_cost_flow;
  std::string comment{};
  /// Nodes to list first, in this order, even if their supply is 0.
  std::span<const Node> first_nodes{};
  /// Where the paths of a `p sp` file end.
  std::span<const Node> targets{};
  /// The capacity to write for the arcs that have none. Other programs do not read the `inf` that they get otherwise.
  std::optional<std::int64_t> stand_in_capacity{};
};

template <ProblemNumber Number>
void write_dimacs(std::ostream& out, const FlowProblem<Number>& problem, const DimacsLayout& layout = {});

/// Reads a `.qfc` file, and returns the quadratic cost of each of the `arc_count` arcs.
std::vector<double> read_qfc(const Input& input, std::size_t arc_count);

/// A `.qdr` file: how to draw quadratic costs at random.
struct QdrFile {
  std::int64_t seed = 0;
  double factor = 0;
};

QdrFile read_qdr(const Input& input);

}  // namespace netopt
