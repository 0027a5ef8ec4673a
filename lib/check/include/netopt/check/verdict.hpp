// What all checkers take and return. A checker tests a solution's evidence, its certificate, against the problem as it
// was given, and shares no logic with any method. docs/proofs.md has the tests.
#pragma once

#include <optional>
#include <string>

#include <netopt/core/guarantee.hpp>

namespace netopt {

struct CheckOptions {
  /// The relative error allowed in balances, bounds and the duality gap. By default none is allowed for a linear
  /// problem with exact data, and 1e-8 for any other.
  std::optional<double> tolerance{};
};

struct Verdict {
  bool proved = false;
  /// In exact arithmetic, with no tolerance.
  bool exact = false;
  /// If not proved, the first thing found wrong. Nodes and arcs count from 1 here, as in files.
  std::string flaw{};
  /// What the evidence confirms: the status, or only the solution and its cost.
  Guarantee guarantee = Guarantee::none;
};

}  // namespace netopt
