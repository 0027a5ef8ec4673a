// Solving the network problems other than minimum-cost flow.
//
// Each takes its numbers from a `FlowProblem`, whose supplies play no part. Paths and maximum flows refuse lower
// bounds. A node that does not exist, or a method that does not suit the problem, throws `InvalidInput`.
#pragma once

#include <memory>
#include <span>

#include <netopt/check/flow.hpp>
#include <netopt/check/network.hpp>
#include <netopt/graph/max_flow_problem.hpp>
#include <netopt/graph/path_problem.hpp>
#include <netopt/graph/selection_problems.hpp>

namespace netopt {

template <class Method>
struct SolveOptions {
  Method method = Method::automatic;
  int threads = 1;  ///< 0 means one for each core. The solution is the same for every number.
  Limits limits{};
  ProgressCallback progress{};
};

template <ProblemNumber Number>
PathResult solve(const PathProblem<Number>& problem, const SolveOptions<PathMethod>& options = {});
template <ProblemNumber Number>
SinglePathResult solve(const SinglePathProblem<Number>& problem, const SolveOptions<PathMethod>& options = {});
template <ProblemNumber Number>
MaxFlowResult solve(const MaxFlowProblem<Number>& problem, const SolveOptions<MaxFlowMethod>& options = {});
template <ProblemNumber Number>
AssignmentResult solve(const AssignmentProblem<Number>& problem, const SolveOptions<AssignmentMethod>& options = {});
template <ProblemNumber Number>
BipartiteMatchingResult solve(const BipartiteMatchingProblem<Number>& problem,
                              const SolveOptions<MaxFlowMethod>& options = {});
template <ProblemNumber Number>
SelectionResult solve(const SpanningTreeProblem<Number>& problem, const SolveOptions<SelectionMethod>& options = {});
template <ProblemNumber Number>
SelectionResult solve(const ArborescenceProblem<Number>& problem, const SolveOptions<SelectionMethod>& options = {});
template <ProblemNumber Number>
SelectionResult solve(const MatchingProblem<Number>& problem, const SolveOptions<SelectionMethod>& options = {});
template <ProblemNumber Number>
SelectionResult solve(const GlobalCutProblem<Number>& problem, const SolveOptions<SelectionMethod>& options = {});

/// Answers many path queries on one network, which must outlive it and stay unchanged.
/// After the first, a call of `between` takes time only for the nodes that it searches.
template <ProblemNumber Number>
class PathFinder {
 public:
  /// The limits hold for each query.
  explicit PathFinder(const FlowProblem<Number>& network, const SolveOptions<PathMethod>& options = {});
  PathFinder(PathFinder&& other) noexcept;
  PathFinder& operator=(PathFinder&& other) noexcept;
  ~PathFinder();

  [[nodiscard]] PathResult from(Node source) const;
  [[nodiscard]] SinglePathResult between(Node source, Node target);
  [[nodiscard]] DistanceTable table(std::span<const Node> sources, std::span<const Node> targets) const;

 private:
  class Engine;
  template <class Int>
  class TypedEngine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace netopt
