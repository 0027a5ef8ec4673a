#include "dimacs/flow_builder.hpp"

#include <algorithm>
#include <utility>

#include "support/integers.hpp"

namespace netopt {
namespace {

template <class Number>
Number as(const Decimal& number) {
  if constexpr (std::integral<Number>) {
    return number.to_integer().value_or(0);  // `admit` has seen to it that there is a value.
  } else {
    return number.to_double();
  }
}

template <class To, class From>
ArcData<To> converted(const ArcData<From>& data) {
  return {.cost = static_cast<To>(data.cost),
          .capacity = data.capacity ? std::optional(static_cast<To>(*data.capacity)) : unlimited,
          .lower = static_cast<To>(data.lower),
          .quadratic = data.quadratic};
}

FlowProblem<double> to_doubles(const FlowProblem<std::int64_t>& whole, std::size_t reserved_arcs) {
  FlowProblem<double> problem;
  problem.add_nodes(whole.node_count());
  problem.reserve_arcs(reserved_arcs);
  for (const Arc arc : whole.arcs())
    problem.add_arc(whole.tail(arc), whole.head(arc), converted<double>(whole.arc(arc)));
  return problem;
}

}  // namespace

FlowBuilder::FlowBuilder(std::size_t nodes, std::size_t announced_arcs) : announced_arcs_(announced_arcs) {
  std::get<0>(problem_).add_nodes(nodes);
}

void FlowBuilder::admit(const Decimal& number) {
  if (in_doubles()) return;
  const auto whole = number.to_integer();
  if (!whole || *whole < -largest<std::int64_t>) move_to_doubles();
}

void FlowBuilder::move_to_doubles() { problem_ = to_doubles(std::get<0>(problem_), reserved_arcs_); }

void FlowBuilder::count_arc() {
  if (arc_count_++ < reserved_arcs_) return;
  constexpr std::size_t first_reservation = 1 << 20;  // Pages that are never touched cost nothing.
  reserved_arcs_ = std::min(announced_arcs_, std::max(first_reservation, 16 * reserved_arcs_));
  std::visit([&](auto& problem) { problem.reserve_arcs(reserved_arcs_); }, problem_);
}

void FlowBuilder::set_supply(Node node, const Decimal& supply) {
  std::visit([&]<class Number>(FlowProblem<Number>& problem) { problem.set_supply(node, as<Number>(supply)); },
             problem_);
}

void FlowBuilder::add_arc(Node tail, Node head, const Terms& terms) {
  admit(terms.cost);
  admit(terms.lower);
  if (terms.capacity) admit(*terms.capacity);
  count_arc();
  std::visit(
      [&]<class Number>(FlowProblem<Number>& problem) {
        problem.add_arc(tail, head,
                        {.cost = as<Number>(terms.cost),
                         .capacity = terms.capacity ? std::optional(as<Number>(*terms.capacity)) : unlimited,
                         .lower = as<Number>(terms.lower),
                         .quadratic = terms.quadratic});
      },
      problem_);
}

void FlowBuilder::add_plain_arc(Node tail, Node head, const ArcData<double>& data, bool has_fractions) {
  if (has_fractions && !in_doubles()) move_to_doubles();
  count_arc();
  in_doubles() ? std::get<1>(problem_).add_arc(tail, head, data)
               : std::get<0>(problem_).add_arc(tail, head, converted<std::int64_t>(data));
}

}  // namespace netopt
