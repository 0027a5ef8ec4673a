// Chained Lin-Kernighan (Lin and Kernighan, 1973; Martin, Otto and Felten, 1991). Each step of a chain is a sequential
// 3-opt move on neighbour lists, a queue of active nodes does the work of don't-look bits, and each kick is a
// random-walk double bridge (Applegate, Cook and Rohe, 2003). The tour is an array, so a move takes O(n) at worst.
//
// Our own: a search that has long found nothing accepts slightly longer tours.
#pragma once

#include "support/random.hpp"
#include "tour/construction.hpp"

namespace netopt::tour {

/// Improves the tour to a local optimum, and then again after each of so many kicks. Offers what it finds to `best`.
void chained_lin_kernighan(const Instance& instance, const Neighbours& neighbours, Tour start, std::int64_t kicks,
                           Random& random, Incumbent& best, Context& context);

}  // namespace netopt::tour
