#include "design/enumeration.hpp"

#include <memory>
#include <utility>

namespace netopt {
namespace {

struct Subproblem {
  Choice choice;
  /// The flows of this subproblem if it `is_solved`, and otherwise of one that relaxes it.
  std::shared_ptr<const Routing> routing;
  bool is_solved = false;
};

/// The undecided facility in use that costs most. Empty if the flows already pay for all that they use.
std::optional<std::size_t> dearest_unpaid(const std::vector<Facility>& facilities, const Choice& choice,
                                          const std::vector<Decimal>& loads) {
  std::optional<std::size_t> dearest;
  for (std::size_t f = 0; f < facilities.size(); ++f) {
    if (choice[f] != Decision::undecided || loads[f] == 0) continue;
    if (facilities[f].fixed_cost > (dearest ? facilities[*dearest].fixed_cost : 0)) dearest = f;
  }
  return dearest;
}

}  // namespace

bool enumerate_designs(SearchState& state, std::size_t most_solves) {
  const auto is_pruned = [&](const Subproblem& node) {
    return state.best && !state.score_of(node.choice, *node.routing).beats(state.best->score);
  };
  std::vector<Subproblem> stack{{state.nothing_decided(), std::make_shared<Routing>(state.relaxation), true}};
  while (!stack.empty()) {
    Subproblem node = std::move(stack.back());
    stack.pop_back();
    if (!node.is_solved && !is_pruned(node)) {
      if (most_solves-- == 0) return false;
      node.routing = std::make_shared<Routing>(state.try_choice(node.choice, state.limits.left()));
      if (node.routing->status == Status::infeasible) continue;
      if (node.routing->status != Status::optimal) return false;
    }
    if (is_pruned(node)) continue;

    const std::vector<Decimal> loads = loads_of(state.facilities, node.routing->parts);
    const auto lot = state.broken_lot(node.choice, loads);
    const auto facility = lot ? lot : dearest_unpaid(state.facilities, node.choice, loads);
    if (!facility) continue;
    // To open a facility changes the flows only if they break its lot.
    node.choice[*facility] = Decision::open;
    stack.push_back({node.choice, node.routing, !lot});
    node.choice[*facility] = Decision::closed;
    stack.push_back({std::move(node.choice), std::move(node.routing), false});
  }
  return true;
}

}  // namespace netopt
