#include <netopt/solve/flow_solver.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include <netopt/core/error.hpp>

#include "flow/flow_solve.hpp"
#include "flow/warm_solve.hpp"

namespace netopt {

template <ProblemNumber Number>
struct FlowSolver<Number>::State {
  /// What stands in the problem for a closed or a removed arc.
  static constexpr ArcData<Number> shut{.capacity = 0};

  FlowProblem<Number> problem;
  FlowOptions options;
  WarmSolve<Number> warm{WarmSolve<Number>::Use::repeatedly};
  std::map<Arc, ArcData<Number>> closed{};
  std::set<Arc> removed_arcs{};
  std::set<Node> removed_nodes{};

  void require(Node node) const {
    if (!problem.network().contains(node)) refuse("node", node, "there is no such node");
    if (removed_nodes.contains(node)) refuse("node", node, "it has been removed");
  }

  void require(Arc arc) const {
    if (!problem.network().contains(arc)) refuse("arc", arc, "there is no such arc");
    if (removed_arcs.contains(arc)) refuse("arc", arc, "it has been removed");
  }

  [[noreturn]] static void refuse(std::string_view kind, auto key, std::string_view cause) {
    throw InvalidInput(fmt::format("{} {}: {}", kind, key.index(), cause));
  }

  void put(Arc arc, const ArcData<Number>& data) {
    warm.note_edit(arc);
    problem.set_arc(arc, data);
  }
};

template <ProblemNumber Number>
FlowSolver<Number>::FlowSolver(FlowProblem<Number> problem, FlowOptions options)
    : state_(std::make_unique<State>(State{.problem = std::move(problem), .options = {}})) {
  set_options(std::move(options));
}

template <ProblemNumber Number>
FlowSolver<Number>::FlowSolver(FlowSolver&&) noexcept = default;
template <ProblemNumber Number>
FlowSolver<Number>& FlowSolver<Number>::operator=(FlowSolver&&) noexcept = default;
template <ProblemNumber Number>
FlowSolver<Number>::~FlowSolver() = default;

template <ProblemNumber Number>
const FlowProblem<Number>& FlowSolver<Number>::problem() const {
  return state_->problem;
}

template <ProblemNumber Number>
bool FlowSolver<Number>::contains(Node node) const {
  return problem().network().contains(node) && !state_->removed_nodes.contains(node);
}

template <ProblemNumber Number>
bool FlowSolver<Number>::contains(Arc arc) const {
  return problem().network().contains(arc) && !state_->removed_arcs.contains(arc);
}

template <ProblemNumber Number>
bool FlowSolver<Number>::is_closed(Arc arc) const {
  state_->require(arc);
  return state_->closed.contains(arc);
}

template <ProblemNumber Number>
ArcData<Number> FlowSolver<Number>::arc(Arc arc) const {
  return is_closed(arc) ? state_->closed.at(arc) : problem().arc(arc);
}

template <ProblemNumber Number>
void FlowSolver<Number>::set_supply(Node node, Number supply) {
  state_->require(node);
  state_->warm.note_edit(node);
  state_->problem.set_supply(node, supply);
}

template <ProblemNumber Number>
void FlowSolver<Number>::set_cost(Arc arc, Number cost) {
  ArcData<Number> data = this->arc(arc);
  data.cost = cost;
  set_arc(arc, data);
}

template <ProblemNumber Number>
void FlowSolver<Number>::set_capacity(Arc arc, std::optional<Number> capacity) {
  ArcData<Number> data = this->arc(arc);
  data.capacity = capacity;
  set_arc(arc, data);
}

template <ProblemNumber Number>
void FlowSolver<Number>::set_arc(Arc arc, const ArcData<Number>& data) {
  const bool closed = is_closed(arc);
  state_->put(arc, data);  // For a closed arc too, since the problem is the judge of data.
  if (!closed) return;
  state_->closed.at(arc) = problem().arc(arc);
  state_->put(arc, State::shut);
}

template <ProblemNumber Number>
void FlowSolver<Number>::close_arc(Arc arc) {
  if (is_closed(arc)) return;
  state_->closed.emplace(arc, problem().arc(arc));
  state_->put(arc, State::shut);
}

template <ProblemNumber Number>
void FlowSolver<Number>::reopen_arc(Arc arc) {
  if (!is_closed(arc)) return;
  state_->put(arc, state_->closed.at(arc));
  state_->closed.erase(arc);
}

template <ProblemNumber Number>
Node FlowSolver<Number>::add_node(const NodeData<Number>& data) {
  return state_->problem.add_node(data);
}

template <ProblemNumber Number>
Arc FlowSolver<Number>::add_arc(Node tail, Node head, const ArcData<Number>& data) {
  state_->require(tail);
  state_->require(head);
  return state_->problem.add_arc(tail, head, data);
}

template <ProblemNumber Number>
void FlowSolver<Number>::remove_arc(Arc arc) {
  state_->require(arc);
  state_->removed_arcs.insert(arc);
  state_->closed.erase(arc);
  state_->put(arc, State::shut);
}

template <ProblemNumber Number>
void FlowSolver<Number>::remove_node(Node node) {
  set_supply(node, 0);
  for (const std::span<const Node> ends : {problem().network().tails(), problem().network().heads()}) {
    for (auto end = std::ranges::find(ends, node); end != ends.end(); end = std::find(end + 1, ends.end(), node)) {
      if (const Arc arc(end - ends.begin()); contains(arc)) remove_arc(arc);
    }
  }
  state_->removed_nodes.insert(node);
}

template <ProblemNumber Number>
void FlowSolver<Number>::set_options(FlowOptions options) {
  context_for(options);  // Refuses them now rather than at the next solve.
  state_->options = std::move(options);
}

template <ProblemNumber Number>
FlowResult FlowSolver<Number>::solve() {
  FlowResult result = state_->warm.run(problem(), state_->options);
  // A removed node has no supply and no arcs, so a cut proves the same without it.
  std::erase_if(result.cut, [&](Node node) { return !contains(node); });
  return result;
}

template class FlowSolver<std::int64_t>;
template class FlowSolver<double>;

}  // namespace netopt
