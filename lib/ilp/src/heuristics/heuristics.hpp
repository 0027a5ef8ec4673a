// Primal heuristics: diving (Berthold, 2006; Achterberg, 2007), and the large neighbourhood searches RINS (Danna,
// Rothberg and Le Pape, 2005) and RENS (Berthold, 2014). Each starts from a relaxation that was just solved, leaves it
// as it was, and stops after the work that it is given.
#pragma once

#include <cstdint>

#include "search/search_state.hpp"

namespace netopt::ilp {

/// Which fractional column a dive rounds next, and which way.
enum class DiveRule : std::uint8_t {
  coefficient,    ///< In the direction with the fewest locks.
  pseudocost,     ///< In the direction that costs far less than the other.
  vector_length,  ///< The least cost for each row that the column is in.
  upwards,        ///< The value nearest to the whole number above it.
  guided,         ///< Towards the incumbent.
};

/// Rounds one column, propagates and solves again, until the point is whole or both roundings are pruned.
void dive(SearchState& state, DiveRule rule, std::int64_t max_work);

/// Solves a sub-MIP in which the integers are fixed where the relaxation agrees with the incumbent (RINS) or, without
/// one, where it is whole (RENS).
void run_rins_or_rens(SearchState& state, int depth, std::int64_t max_work);

}  // namespace netopt::ilp
