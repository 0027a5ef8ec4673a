// The options of branch and cut. docs/integer-programs.md describes the method.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include <netopt/core/values.hpp>
#include <netopt/lp/expression.hpp>

namespace netopt {

/// The families of cutting planes.
struct CutOptions {
  bool gomory = true;    ///< Gomory mixed-integer cuts.
  bool rounding = true;  ///< Mixed-integer rounding (MIR) cuts.
  bool cover = true;     ///< Lifted knapsack cover cuts.
  bool flow_cover = true;
  bool clique = true;
  bool implied_bound = true;
};

struct IntegerOptions {
  /// The relative MIP gap: a solution counts as optimal once no other can be better by more than this share of its
  /// objective.
  double gap = 1e-6;
  std::int64_t node_limit = std::numeric_limits<std::int64_t>::max();
  CutOptions cuts{};
  bool heuristics = true;  ///< Rounding, diving, RINS and RENS.
  /// A MIP start: a value for each column, or none. Only the integers count, and a start that cannot be completed is
  /// passed over.
  Values<Column> start{};
  /// For constraints that are too many to list. It is shown each solution that is about to be accepted, and returns
  /// constraints of the model, such as those that this solution breaks. There is no presolve then, and the relaxation
  /// must be bounded without them.
  std::function<std::vector<Constraint>(const Values<Column>&)> lazy_constraints{};
};

}  // namespace netopt
