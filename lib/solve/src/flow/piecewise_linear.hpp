// Quadratic flows by the scaling method of Minoux (1984): around a feasible flow each cost is replaced by a few chords,
// that linear problem is solved in whole numbers, and the chords get shorter. It takes about three linear solves for
// each digit between the greatest flow and the precision wanted. That is far slower than the interior-point method, but
// flows stay in balance exactly and no range of numbers troubles it.
#pragma once

#include <optional>
#include <vector>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>

#include "flow/restore.hpp"
#include "support/context.hpp"

namespace netopt {

/// A quadratic problem, with the bounds that its feasible flow keeps exactly.
struct ChordProblem {
  struct ArcState {
    Id tail = 0;
    Id head = 0;
    double cost = 0;
    double quadratic = 0;
    Decimal lower{};
    std::optional<Decimal> capacity{};
    Decimal flow{};
  };

  std::size_t node_count = 0;
  std::vector<ArcState> arcs{};
  /// The flows are wanted down to this power of ten.
  int finest_place = 0;
};

/// `flow` keeps the bounds and balances of the whole numbers.
template <class Number>
ChordProblem chord_problem(const WholeProblem<Number>& problem, const Values<Arc>& flow);

/// Moves the flows to an optimum, which must exist. Returns the status and the potentials.
FlowSolution minimize_by_chords(ChordProblem& problem, Context& context);

}  // namespace netopt
