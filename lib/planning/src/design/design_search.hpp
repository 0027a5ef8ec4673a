// Chooses what to open. Branch and cut is the fast way, but it works in floating point and with a big M, so its answer
// stands only if the flows for its choice bear it out. Implicit enumeration takes over where they do not, and goes
// first where the model is small and its numbers span many digits.
#pragma once

#include <optional>
#include <string>

#include "design/search_state.hpp"

namespace netopt {

struct SearchOutcome {
  Status status = Status::failed;
  std::string message{};
  std::optional<Decimal> bound{};  ///< Of a search that was stopped.
};

/// Leaves its design in `state.best`, which is empty if there is none or the search has failed.
SearchOutcome search_design(SearchState& state);

}  // namespace netopt
