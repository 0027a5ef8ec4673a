// Options whose value is a list of nodes or numbers, with commas between. Each throws `InvalidInput`, naming the flag.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <netopt/planning/network_model.hpp>

namespace netopt::job {

/// Split at commas and blanks.
std::vector<std::string> words_of(std::string list);

/// Counted from 1 in the text, and from 0 in the result.
std::int64_t position_in(std::string_view flag, std::string_view word);

std::vector<Node> nodes_by_number(std::string_view flag, const std::vector<std::string>& lists, std::size_t count);
/// A comma separates names, unless it is part of one.
std::vector<Node> nodes_by_name(std::string_view flag, const std::vector<std::string>& lists,
                                const NetworkModel& model);

}  // namespace netopt::job
