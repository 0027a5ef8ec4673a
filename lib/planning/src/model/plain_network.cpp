#include "model/plain_network.hpp"

#include <algorithm>

namespace netopt {
namespace {

bool is_whole(const Decimal& number) {
  constexpr auto not_allowed = std::numeric_limits<std::int64_t>::min();
  return number.to_integer().value_or(not_allowed) != not_allowed;
}

template <class Number>
FlowProblem<Number> in_numbers(const PlainNetwork& network, const auto& convert) {
  FlowProblem<Number> problem;
  for (const Decimal& supply : network.supply) problem.add_node({.supply = convert(supply)});
  problem.reserve_arcs(network.arcs.size());
  for (const auto& arc : network.arcs) {
    problem.add_arc(arc.tail, arc.head,
                    {.cost = convert(arc.cost),
                     .capacity = arc.capacity ? std::optional(convert(*arc.capacity)) : unlimited,
                     .lower = convert(arc.lower),
                     .quadratic = arc.quadratic});
  }
  return problem;
}

}  // namespace

AnyFlowProblem PlainNetwork::problem() const {
  const auto has_whole_data = [](const Link& arc) {
    return is_whole(arc.cost) && is_whole(arc.lower) && is_whole(arc.capacity.value_or(0));
  };
  if (std::ranges::all_of(supply, is_whole) && std::ranges::all_of(arcs, has_whole_data)) {
    return in_numbers<std::int64_t>(*this, [](const Decimal& number) { return number.to_integer().value_or(0); });
  }
  return problem_in_doubles();
}

FlowProblem<double> PlainNetwork::problem_in_doubles() const {
  return in_numbers<double>(*this, [](const Decimal& number) { return number.to_double(); });
}

}  // namespace netopt
