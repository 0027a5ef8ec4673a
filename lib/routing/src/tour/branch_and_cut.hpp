#pragma once

#include "tour/construction.hpp"

namespace netopt::tour {

struct CutSettings {
  bool combs = true;
  bool heuristics = true;
};

/// Improves `best`, which has a tour, until it is optimal or the context stops it. The linear program starts with the
/// edges of that tour and to the first neighbours.
void branch_and_cut(const Instance& instance, const Neighbours& neighbours, CutSettings settings, Incumbent& best,
                    Context& context);

}  // namespace netopt::tour
