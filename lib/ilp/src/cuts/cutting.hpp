#pragma once

#include "cuts/cut_pool.hpp"
#include "domain/implications.hpp"
#include "search/search_state.hpp"

namespace netopt::ilp {

/// Adds cuts to the relaxation of the root, round by round, for as long as they raise its bound. It must have been
/// solved, and what the last solve answered comes back.
Answer cut_root(SearchState& state, const Implications& implications, CutPool& pool, int most_rounds);

}  // namespace netopt::ilp
