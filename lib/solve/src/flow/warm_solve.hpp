// Chooses, for each solve of a changing problem, between repairing the last answer and running a method.
#pragma once

#include <memory>
#include <optional>

#include "flow/incremental_flow.hpp"

namespace netopt {

template <class Number>
class WarmSolve {
 public:
  /// Whether there will be more solves, for which it is worth preparing.
  enum class Use : std::uint8_t { once, repeatedly };

  explicit WarmSolve(Use use, WarmStart guess = {}) : use_(use), guess_(std::move(guess)) {}

  void note_edit(Node node) { edits_.nodes.push_back(node); }
  void note_edit(Arc arc) { edits_.arcs.push_back(arc); }

  /// The problem is that of the last call, but for additions and the edits noted.
  FlowResult run(const FlowProblem<Number>& problem, const FlowOptions& options);

 private:
  void catch_up(const FlowProblem<Number>& problem, const FlowOptions& options);
  std::optional<FlowResult> repair(const FlowProblem<Number>& problem, const FlowOptions& options, Context& context);
  void remember(const FlowProblem<Number>& problem, const FlowResult& result, const FlowOptions& options);

  Use use_;
  std::unique_ptr<IncrementalFlow<Number>> kept_;
  Edits edits_;
  WarmStart guess_;                                  ///< What is known while nothing is kept.
  FlowMethod method_ = FlowMethod::network_simplex;  ///< The one whose answer is being repaired.
};

}  // namespace netopt
