// Branch and cut for tours (Padberg and Rinaldi, 1991), with subtour, blossom and comb inequalities, column generation
// on the edges, reduced cost elimination, and strong branching on sets of nodes. The time is exponential at worst.
//
// The linear program only guides the search. As in Concorde (Applegate, Bixby, Chvatal and Cook, 2006), a subproblem is
// closed by nothing but a bound that was computed in fixed point, so rounding errors cannot make it wrong.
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
