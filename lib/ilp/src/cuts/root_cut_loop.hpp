// The cutting plane loop at the root: separate, select, solve again, and stop when the bound tails off.
#pragma once

#include "cuts/cut_pool.hpp"
#include "domain/implications.hpp"
#include "search/search_state.hpp"

namespace netopt::ilp {

/// Adds cuts to the relaxation of the root, round by round, for as long as they raise its bound. It must have been
/// solved, and what the last solve answered comes back.
LpStatus run_root_cut_loop(SearchState& state, const Implications& implications, CutPool& pool, int max_rounds);

}  // namespace netopt::ilp
