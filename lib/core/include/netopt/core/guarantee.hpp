#pragma once

#include <cstdint>

#include <netopt/core/names.hpp>

namespace netopt {

/// What a checker has confirmed of an answer, from the least to the most. docs/proofs.md explains each.
enum class Guarantee : std::uint8_t {
  none,       ///< Nothing is checked.
  solution,   ///< The solution and its cost are checked. The bound, if any, rests on the search.
  tolerance,  ///< The status is proved within the stated tolerances.
  exact,      ///< The status is proved in exact arithmetic.
};

template <>
struct Names<Guarantee> {
  static constexpr std::array values{"none", "solution", "tolerance", "exact"};
};

}  // namespace netopt
