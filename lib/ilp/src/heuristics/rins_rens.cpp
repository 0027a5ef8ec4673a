#include <algorithm>

#include "heuristics/heuristics.hpp"

namespace netopt::ilp {
namespace {

/// The relaxation agrees with a whole value that is this near.
constexpr double agreement_tolerance = 1e-4;
/// With more than so many tenths of the integers left free, the sub-MIP is hardly easier than the problem.
constexpr std::size_t max_free_tenths = 6;
/// A good neighbourhood yields its solutions early.
constexpr std::int64_t sub_mip_nodes = 500;

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): RINS and RENS search a sub-MIP.
void run_rins_or_rens(SearchState& state, int depth, std::int64_t max_work) {
  const std::span x = state.relaxation.x();
  Problem smaller = state.problem;
  std::vector<Id> open;
  for (const Id j : state.integers) {
    const double anchor = state.incumbent.empty() ? std::round(x[j]) : state.incumbent[j];
    if (std::abs(x[j] - anchor) < agreement_tolerance) {
      smaller.lower[j] = smaller.upper[j] = anchor;
      continue;
    }
    smaller.lower[j] = std::max(smaller.lower[j], std::floor(std::min(x[j], anchor)));
    smaller.upper[j] = std::min(smaller.upper[j], std::ceil(std::max(x[j], anchor)));
    open.push_back(j);
  }
  if (open.empty() || 10 * open.size() > max_free_tenths * state.integers.size()) return;

  const SolutionCallback propose = [&](std::vector<double> point) { state.propose(std::move(point)); };
  state.other_work += search(std::move(smaller), state.shared, propose,
                             {.nodes = sub_mip_nodes, .work = max_work, .restarts = 0, .depth = depth + 1})
                          .work;
}

}  // namespace netopt::ilp
