#include "flow/absorb.hpp"

#include <algorithm>

#include "flow/feasibility.hpp"
#include "flow/normal_form.hpp"

namespace netopt {

void absorb_rounding(ScaledProblem& problem, Context& context) {
  if (problem.explained_imbalance() == 0) return;
  std::vector<Int128> excess;
  const auto deliver = [&](const auto& form) {
    const auto left = excess_of(form.network, find_feasible_flow(form.network, context).flow);
    excess.assign(left.begin(), left.end());
  };
  std::visit(deliver, normalize(problem, IntegerWidth::bits32, context.team()));

  Int128 surplus = 0;
  Int128 shortage = 0;
  for (const Int128 amount : excess) (amount > 0 ? surplus : shortage) += magnitude(amount);
  if (magnitude(surplus - shortage) > problem.explained_imbalance()) return;
  if (std::max(surplus, shortage) > problem.explained_imbalance()) {
    // The problem is truly infeasible. Even out the totals, so that the proof shows the true cause.
    const auto worst = std::ranges::max_element(excess);
    std::ranges::fill(excess, 0);
    *worst = surplus - shortage;
  }
  problem.absorb(excess);
}

}  // namespace netopt
