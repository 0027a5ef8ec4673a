#include "cuts/root_cut_loop.hpp"

#include <algorithm>

#include "cuts/separation.hpp"

namespace netopt::ilp {
namespace {

/// A round adds so many cuts and one for every two rows, up to a limit. More would slow the next solve down.
constexpr std::size_t base_cuts_per_round = 50;
constexpr std::size_t max_cuts_per_round = 500;
/// The loop ends when all work reaches this multiple of that before it, and an allowance for small problems.
constexpr std::int64_t cut_loop_work_factor = 3;
constexpr std::int64_t cut_loop_base_work = 300'000'000;
/// Tailing off: so many rounds have gained less than a share of what all rounds have gained, and of the gap that is
/// still open if there is an incumbent.
constexpr std::size_t tailing_off_rounds = 4;
constexpr double tailing_off_share = 0.02;
constexpr double tailing_off_share_without_incumbent = 0.01;
/// A rise of the bound by less than this share is a rounding error.
constexpr double bound_noise = 1e-9;

void separate(SearchState& state, const Implications& implications, CutPool& pool) {
  const CutOptions& wanted = state.shared.options.cuts;
  Separation separation(state.domain, state.relaxation, implications, pool);
  for (const auto& [is_wanted, separate_family] : {std::pair{wanted.implied_bound, &separate_implied_bound_cuts},
                                                   {wanted.clique, &separate_clique_cuts},
                                                   {wanted.cover, &separate_cover_cuts},
                                                   {wanted.flow_cover, &separate_flow_cover_cuts},
                                                   {wanted.rounding, &separate_mir_cuts},
                                                   {wanted.gomory, &separate_gomory_cuts}}) {
    if (is_wanted && !state.shared.context.must_stop()) separate_family(separation);
  }
  state.other_work += separation.work;
}

}  // namespace

LpStatus run_root_cut_loop(SearchState& state, const Implications& implications, CutPool& pool, int max_rounds) {
  Relaxation& relaxation = state.relaxation;
  const Id first_cut = relaxation.rows().size();
  const std::size_t max_cuts =
      std::min<std::size_t>(base_cuts_per_round + state.problem.row_count() / 2, max_cuts_per_round);
  const std::int64_t work_limit = cut_loop_work_factor * state.work() + cut_loop_base_work;
  std::vector<double> bounds{state.bound_without_cuts = relaxation.objective()};
  const auto is_tailing_off = [&] {
    if (bounds.size() <= tailing_off_rounds) return false;
    const double recent = bounds.back() - bounds[bounds.size() - 1 - tailing_off_rounds];
    const double open = state.cutoff() - bounds.back();
    return recent <= bound_noise * (1 + std::abs(bounds.back())) ||
           recent < (open < infinity
                         ? std::min(tailing_off_share * open, tailing_off_share * (bounds.back() - bounds.front()))
                         : tailing_off_share_without_incumbent * (bounds.back() - bounds.front()));
  };

  for (int round = 0; round < max_rounds && !state.fractional.empty() && !is_tailing_off() && state.work() < work_limit;
       ++round) {
    separate(state, implications, pool);
    const std::vector<Cut> chosen = pool.select(relaxation.x(), max_cuts);
    if (chosen.empty()) break;
    pool.take_back(
        relaxation.change_cuts([&](Id row) { return row < first_cut || !relaxation.is_basic_row(row); }, chosen));
    if (const LpStatus lp_status = state.solve(); lp_status != LpStatus::optimal) return lp_status;
    bounds.push_back(relaxation.objective());
    if (state.shared.options.heuristics) state.try_simple_rounding();
  }
  // Cuts that have not moved the bound would only slow every node down.
  const bool have_helped = bounds.back() - bounds.front() > bound_noise * (1 + std::abs(bounds.back()));
  pool.take_back(relaxation.change_cuts(
      [&](Id row) { return row < first_cut || (have_helped && !relaxation.is_basic_row(row)); }, {}));
  return state.solve();
}

}  // namespace netopt::ilp
