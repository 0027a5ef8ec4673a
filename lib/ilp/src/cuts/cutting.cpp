#include "cuts/cutting.hpp"

#include <algorithm>

#include "cuts/separation.hpp"

namespace netopt::ilp {
namespace {

void separate(SearchState& state, const Implications& implications, CutPool& pool) {
  const CutOptions& wanted = state.goal.options.cuts;
  Separation separation(state.domain, state.relaxation, implications, pool);
  for (const auto& [is_wanted, separate_family] : {std::pair{wanted.implied_bound, &separate_implied_bound_cuts},
                                                   {wanted.clique, &separate_clique_cuts},
                                                   {wanted.cover, &separate_cover_cuts},
                                                   {wanted.flow_cover, &separate_flow_cover_cuts},
                                                   {wanted.rounding, &separate_rounding_cuts},
                                                   {wanted.gomory, &separate_gomory_cuts}}) {
    if (is_wanted && !state.goal.context.must_stop()) separate_family(separation);
  }
  state.other_work += separation.work;
}

}  // namespace

Answer cut_root(SearchState& state, const Implications& implications, CutPool& pool, int most_rounds) {
  Relaxation& relaxation = state.relaxation;
  const Id first_cut = relaxation.rows().size();
  const std::size_t most_cuts = std::min<std::size_t>(50 + state.problem.row_count() / 2, 500);
  const std::int64_t work_limit = 3 * state.work() + 300'000'000;
  std::vector<double> bounds{state.bound_without_cuts = relaxation.objective()};
  const auto has_stalled = [&] {
    constexpr std::size_t window = 4;
    if (bounds.size() <= window) return false;
    const double recent = bounds.back() - bounds[bounds.size() - 1 - window];
    const double open = state.cutoff() - bounds.back();
    return recent <= 1e-9 * (1 + std::abs(bounds.back())) ||
           recent < (open < infinity ? std::min(0.02 * open, 0.02 * (bounds.back() - bounds.front()))
                                     : 0.01 * (bounds.back() - bounds.front()));
  };

  for (int round = 0; round < most_rounds && !state.fractional.empty() && !has_stalled() && state.work() < work_limit;
       ++round) {
    separate(state, implications, pool);
    const std::vector<Cut> chosen = pool.select(relaxation.x(), most_cuts);
    if (chosen.empty()) break;
    pool.take_back(
        relaxation.change_cuts([&](Id row) { return row < first_cut || !relaxation.is_basic_row(row); }, chosen));
    if (const Answer answer = state.solve(); answer != Answer::optimal) return answer;
    bounds.push_back(relaxation.objective());
    if (state.goal.options.heuristics) state.round_safely();
  }
  // Cuts that have not moved the bound would only slow every node down.
  const bool have_helped = bounds.back() - bounds.front() > 1e-9 * (1 + std::abs(bounds.back()));
  pool.take_back(relaxation.change_cuts(
      [&](Id row) { return row < first_cut || (have_helped && !relaxation.is_basic_row(row)); }, {}));
  return state.solve();
}

}  // namespace netopt::ilp
