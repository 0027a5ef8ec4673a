// A linear problem in whole numbers, with a flow and potentials, kept from one solve to the next.
#pragma once

#include <memory>
#include <vector>

#include <netopt/solve/flow_solver.hpp>

#include "support/context.hpp"

namespace netopt {

/// The nodes and arcs whose data may have changed. Those that were added need not be listed.
struct Edits {
  std::vector<Node> nodes;
  std::vector<Arc> arcs;
};

template <class Number>
class IncrementalFlow {
 public:
  /// In the narrowest integers that hold the problem, or null if none do. The guess may be too short.
  static std::unique_ptr<IncrementalFlow> make(const FlowProblem<Number>& problem, const WarmStart& guess,
                                               IntegerWidth narrowest);

  IncrementalFlow() = default;
  IncrementalFlow(const IncrementalFlow&) = delete;
  IncrementalFlow& operator=(const IncrementalFlow&) = delete;
  virtual ~IncrementalFlow() = default;

  /// Catches up with the problem. After false, for a number that the units or the integers cannot hold, only `state`
  /// may be called.
  virtual bool follow(const FlowProblem<Number>& problem, const Edits& edits) = 0;
  /// The answer, unchecked, or `failed` if it takes more than `budget`. After `Overflow`, nothing may be called.
  virtual FlowResult repair(const FlowProblem<Number>& problem, std::int64_t budget, Context& context) = 0;
  [[nodiscard]] virtual WarmStart state() const = 0;
};

}  // namespace netopt
