#pragma once

#include <utility>
#include <vector>

#include "support/integers.hpp"

namespace netopt {

/// For each node, its strongly connected part. Every edge between parts leads to one with a lower number.
/// `edges` are pairs of tail and head.
std::vector<Id> strong_parts(Id node_count, const std::vector<std::pair<Id, Id>>& edges);

}  // namespace netopt
