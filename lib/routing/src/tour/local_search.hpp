#pragma once

#include "support/random.hpp"
#include "tour/construction.hpp"

namespace netopt::tour {

/// Chained Lin-Kernighan: improves the tour by chains of 3-opt moves, and then again after each of so many kicks.
/// Offers what it finds to `best`.
void search_locally(const Instance& instance, const Neighbours& neighbours, Tour start, std::int64_t kicks,
                    Random& random, Incumbent& best, Context& context);

}  // namespace netopt::tour
