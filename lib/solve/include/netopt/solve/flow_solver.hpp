// What-if: a flow problem that is edited and solved again.
#pragma once

#include <memory>
#include <optional>

#include <netopt/solve/flow.hpp>

namespace netopt {

/// A guess at the optimum, such as that of a similar problem. It has one number for each arc and each node, and need
/// not be feasible. It changes how long a solve takes, and perhaps which of several optima is found, but never the
/// cost.
struct WarmStart {
  Values<Arc> flow{};
  Values<Node> potential{};
};

/// Solves the problem from a guess, and checks the answer. An empty `flow` or `potential` is no guess at it. Any other
/// wrong length throws `InvalidInput`.
template <ProblemNumber Number>
FlowResult solve(const FlowProblem<Number>& problem, const WarmStart& start, const FlowOptions& options);

/// Owns a problem, and starts each solve from where the last one ended.
///
/// A `Node` or `Arc` keeps its meaning for ever, and results are indexed by them. A call with bad data, or with a node
/// or arc that was removed, throws `InvalidInput` and changes nothing.
template <ProblemNumber Number>
class FlowSolver {
 public:
  explicit FlowSolver(FlowProblem<Number> problem = {}, FlowOptions options = {});
  FlowSolver(FlowSolver&& other) noexcept;
  FlowSolver& operator=(FlowSolver&& other) noexcept;
  ~FlowSolver();

  /// The problem as it is solved. Closed and removed arcs are in it with bounds and costs of 0, and removed nodes with
  /// no supply.
  [[nodiscard]] const FlowProblem<Number>& problem() const;
  /// Whether it exists and has not been removed.
  [[nodiscard]] bool contains(Node node) const;
  [[nodiscard]] bool contains(Arc arc) const;
  [[nodiscard]] bool is_closed(Arc arc) const;
  /// For a closed arc, the data that it will reopen with.
  [[nodiscard]] ArcData<Number> arc(Arc arc) const;

  void set_supply(Node node, Number supply);
  void set_cost(Arc arc, Number cost);
  void set_capacity(Arc arc, std::optional<Number> capacity);
  void set_arc(Arc arc, const ArcData<Number>& data);

  /// A closed arc carries nothing, whatever its lower bound. It keeps its data, which can still be edited.
  void close_arc(Arc arc);
  void reopen_arc(Arc arc);

  Node add_node(const NodeData<Number>& data = {});
  Arc add_arc(Node tail, Node head, const ArcData<Number>& data = {});
  /// Also removes its supply and its arcs, which takes a pass over all arcs.
  void remove_node(Node node);
  void remove_arc(Arc arc);

  /// Limits count from the start of each solve.
  void set_options(FlowOptions options);

  /// Solves the problem as it now is, and checks the answer against all of it.
  FlowResult solve();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

extern template class FlowSolver<std::int64_t>;
extern template class FlowSolver<double>;

}  // namespace netopt
