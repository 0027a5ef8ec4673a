// Which searches an integer problem gets, depending on how far its numbers can be trusted to doubles.
//
// The fast search presolves and prunes within tolerances, which a big M or a heavy penalty can exceed. The safe search
// prunes only by bounds that hold in spite of rounding. A well scaled problem gets the fast search, and then a short
// safe one as a second opinion. For any other the fast search only finds a first solution. That solution bounds the
// columns, which often shrinks M until the problem is well scaled. If not, the safe search has the last word.
#pragma once

#include "search/search.hpp"

namespace netopt::ilp {

SearchResult find_optimum(Problem problem, SharedState& shared, const SolutionCallback& submit);

}  // namespace netopt::ilp
