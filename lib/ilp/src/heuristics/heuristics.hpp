// Ways to find good solutions early. Each starts from a relaxation that was just solved, and leaves it as it was.
#pragma once

#include <cstdint>

#include "search/search_state.hpp"

namespace netopt::ilp {

/// Which fractional column a dive rounds next, and which way.
enum class DiveRule : std::uint8_t {
  locks,        ///< The way in which the fewest rows object.
  pseudocosts,  ///< The way that costs far less than the other.
  row_cover,    ///< The least cost for each row that the column is in.
  upwards,      ///< The value nearest to the whole number above it.
  guided,       ///< Towards the best solution.
};

/// Rounds one column, follows the consequences and solves again, until the point is whole or hopeless.
void dive(SearchState& state, DiveRule rule, std::int64_t most_work);

/// Searches a smaller problem in which the integers are fixed where the relaxation agrees with the best solution
/// (Danna, Rothberg and Le Pape, 2005), or without one, where it is whole (Berthold, 2014).
void search_neighbourhood(SearchState& state, int depth, std::int64_t most_work);

}  // namespace netopt::ilp
