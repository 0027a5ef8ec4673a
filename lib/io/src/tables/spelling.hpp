// Names that are nearly the same.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include <netopt/planning/network_model.hpp>

namespace netopt {

/// In lower case and without blanks.
std::string folded(std::string_view name);

/// The fewest bytes to insert, delete, replace or swap with a neighbour, or some number above `limit`.
std::size_t edit_distance(std::string_view a, std::string_view b, std::size_t limit);

/// "; the nearest name is 'Oslo'", or nothing if there are no sites.
std::string nearest_name_hint(std::span<const Site> sites, std::string_view name);

}  // namespace netopt
