#include "design/search_state.hpp"

#include <algorithm>
#include <utility>

#include "support/exact_sum.hpp"

namespace netopt {

bool Score::delivers_more_than(const Score& other) const {
  const double margin = std::max(doubt, other.doubt);
  return margin == 0 ? delivered > other.delivered : delivered.to_double() > other.delivered.to_double() + margin;
}

bool Score::beats(const Score& other) const {
  return delivers_more_than(other) || (!other.delivers_more_than(*this) && cost < other.cost);
}

SearchState::SearchState(const CommodityModel& searched, Balance chosen, Routing relaxed, Router router,
                         SharedLimits& shared)
    : model(searched),
      balance(chosen),
      facilities(facilities_of(model.network)),
      relaxation(std::move(relaxed)),
      limits(shared),
      router_(std::move(router)) {
  offer(nothing_decided(), relaxation);
}

Choice SearchState::nothing_decided() const {
  Choice choice(facilities.size(), Decision::undecided);
  return choice;
}

Routing SearchState::try_choice(const Choice& choice, const Limits& allowed) {
  std::optional<NetworkModel> network = restricted(model.network, facilities, choice);
  if (!network) return {.status = Status::infeasible};
  Routing routing = router_(std::move(*network), allowed);
  limits.count(routing);
  if (routing.status == Status::optimal) offer(choice, routing);
  return routing;
}

Score SearchState::score_of(const Choice& choice, const Routing& routing) const {
  // Amounts that are rounded keep 14 digits. No fixed cost is worth a gain in the digits past those.
  constexpr double rounded_share = 1e-13;
  ExactSum cost;
  ExactSum delivered;
  for (std::size_t k = 0; k < routing.parts.size(); ++k) {
    const PlanSolution& part = routing.parts[k];
    cost.add_product(part.objective.value_or(0), 1);
    if (balance != Balance::ship_most) continue;
    const auto has_demand = [&](Node site) { return model.commodities[k].supply[site.index()] < 0 ? 1 : 0; };
    for (const Arc arc : model.network.arcs()) {
      const Lane& lane = model.network.lane(arc);
      delivered.add_product(part.lanes[arc.index()].flow, has_demand(lane.to) - has_demand(lane.from));
    }
  }
  const Decimal total = delivered.total().value;
  return {.delivered = total,
          .doubt = routing.has_exact_amounts ? 0 : rounded_share * total.to_double(),
          .cost = cost_with(facilities, choice, cost.total().value)};
}

std::optional<std::size_t> SearchState::broken_lot(const Choice& choice, const std::vector<Decimal>& loads) const {
  for (std::size_t f = 0; f < facilities.size(); ++f) {
    if (choice[f] == Decision::undecided && loads[f] > 0 && loads[f] < facilities[f].min_lot) return f;
  }
  return std::nullopt;
}

void SearchState::offer(const Choice& choice, const Routing& routing) {
  const std::vector<Decimal> loads = loads_of(facilities, routing.parts);
  if (broken_lot(choice, loads)) return;
  Choice used = choice_in_use(loads);
  const Score score = score_of(used, routing);
  if (!best || score.beats(best->score)) best = {std::move(used), score, routing};
}

}  // namespace netopt
