#pragma once

#include <string_view>

namespace netopt {

/// Whether this is the start of a file for `read_knapsack`.
bool starts_a_knapsack(std::string_view text);

}  // namespace netopt
