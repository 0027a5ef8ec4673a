// Reliability branching (Achterberg, Koch and Martin, 2005): pseudocost branching, with strong branching on the columns
// whose pseudocosts are not yet reliable. Each such column costs two runs of the dual simplex, of bounded length.
#pragma once

#include <optional>

#include "search/search_state.hpp"

namespace netopt::ilp {

struct Branching {
  Id column = no_id;
  /// The children have the column at most and at least the whole numbers next to this.
  double value = 0;
  /// If one child is pruned already: the other's decision, which then holds at the node itself.
  std::optional<BoundChange> forced{};

  [[nodiscard]] BoundChange decision(bool up) const {
    return up ? at_least(column, std::floor(value) + 1) : at_most(column, std::floor(value));
  }
  [[nodiscard]] double distance(bool up) const { return up ? 1 - fraction_of(value) : fraction_of(value); }
};

/// Strong branching ends once the state's work reaches `work_limit`. Some column must be fractional.
Branching choose_branching(SearchState& state, std::int64_t work_limit);

}  // namespace netopt::ilp
