#include <algorithm>

#include "heuristics/heuristics.hpp"

namespace netopt::ilp {

void search_neighbourhood(SearchState& state, int depth, std::int64_t most_work) {
  const std::span x = state.relaxation.x();
  Problem smaller = state.problem;
  std::vector<Id> open;
  for (const Id j : state.integers) {
    const double anchor = state.incumbent.empty() ? std::round(x[j]) : state.incumbent[j];
    if (std::abs(x[j] - anchor) < 1e-4) {
      smaller.lower[j] = smaller.upper[j] = anchor;
      continue;
    }
    smaller.lower[j] = std::max(smaller.lower[j], std::floor(std::min(x[j], anchor)));
    smaller.upper[j] = std::min(smaller.upper[j], std::ceil(std::max(x[j], anchor)));
    open.push_back(j);
  }
  if (open.empty() || 10 * open.size() > 6 * state.integers.size()) return;

  const Submit propose = [&](std::vector<double> point) { state.propose(std::move(point)); };
  state.other_work += search(std::move(smaller), state.goal, propose,
                             {.nodes = 500, .work = most_work, .restarts = 0, .depth = depth + 1})
                          .work;
}

}  // namespace netopt::ilp
