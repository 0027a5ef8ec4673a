#include <netopt/graph/flow_problem.hpp>

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <string_view>

#include <netopt/core/error.hpp>

#include "support/buffer.hpp"

namespace netopt {
namespace {

bool in_range(double value) { return std::isfinite(value); }

/// The most negative integer is left out, so that every number can be negated.
bool in_range(std::int64_t value) { return value != std::numeric_limits<std::int64_t>::min(); }

[[noreturn]] void refuse(std::string_view kind, std::size_t index, std::string_view cause) {
  throw InvalidInput(fmt::format("{} {}: {}", kind, index, cause));
}

void validate_supply(std::size_t node, auto supply) {
  if (!in_range(supply)) refuse("node", node, fmt::format("the supply cannot be {}", supply));
}

template <class Number>
void validate(std::size_t arc, const ArcData<Number>& data) {
  if (!in_range(data.cost)) refuse("arc", arc, fmt::format("the cost cannot be {}", data.cost));
  if (!in_range(data.lower)) refuse("arc", arc, fmt::format("the lower bound cannot be {}", data.lower));
  if (!in_range(data.quadratic) || data.quadratic < 0) {
    refuse("arc", arc, fmt::format("the quadratic cost must be finite and not negative, but is {}", data.quadratic));
  }
  if (data.capacity && !(data.lower <= *data.capacity)) {
    refuse("arc", arc, fmt::format("the capacity {} is not at least the lower bound {}", *data.capacity, data.lower));
  }
}

template <class Number>
void store_sparsely(std::vector<Number>& values, auto key, Number value) {
  if (key.index() >= values.size()) {
    if (value == 0) return;
    values.resize(key.index() + std::size_t{1});
  }
  values[key.index()] = value;
}

/// Whether 32 bits give the same number back. They would lose the sign of -0.0.
template <class Number>
bool is_narrow(Number number) {
  constexpr Number most = std::numeric_limits<std::int32_t>::max();
  if (number < -most || number > most) return false;
  return std::bit_cast<std::uint64_t>(static_cast<Number>(static_cast<std::int32_t>(number))) ==
         std::bit_cast<std::uint64_t>(number);
}

}  // namespace

template <class Number>
void detail::CompactVector<Number>::reserve(std::size_t count) {
  wide_.empty() ? reserve_large(narrow_, count) : reserve_large(wide_, count);
}

template <class Number>
void detail::CompactVector<Number>::push_back(std::optional<Number> number) {
  wide_.empty() ? narrow_.push_back(0) : wide_.push_back(0);
  set(narrow_.size() + wide_.size() - 1, number);
}

template <class Number>
void detail::CompactVector<Number>::set(std::size_t index, std::optional<Number> number) {
  if (number == absent<Number>) number.reset();
  if (wide_.empty() && number && !is_narrow(*number)) widen();
  if (wide_.empty()) {
    narrow_[index] = number ? static_cast<std::int32_t>(*number) : absent<std::int32_t>;
  } else {
    wide_[index] = number.value_or(absent<Number>);
  }
}

template <class Number>
void detail::CompactVector<Number>::widen() {
  reserve_large(wide_, narrow_.capacity());
  for (const std::int32_t stored : narrow_) wide_.push_back(unless_absent(stored).value_or(absent<Number>));
  narrow_ = std::vector<std::int32_t>();
}

template <ProblemNumber Number>
FlowProblem<Number>::FlowProblem(const FlowArrays<Number>& arrays) {
  const std::size_t arcs = arrays.tail.size();
  const auto require_length = [&](std::string_view name, std::size_t length, bool optional) {
    if (length == arcs || (optional && length == 0)) return;
    throw InvalidInput(fmt::format("the array '{}' has {} entries, but 'tail' has {}", name, length, arcs));
  };
  require_length("head", arrays.head.size(), false);
  require_length("cost", arrays.cost.size(), true);
  require_length("capacity", arrays.capacity.size(), true);
  require_length("lower", arrays.lower.size(), true);
  require_length("quadratic", arrays.quadratic.size(), true);

  for (const Number supply : arrays.supply) add_node({.supply = supply});
  reserve_arcs(arcs);
  for (std::size_t a = 0; a < arcs; ++a) {
    if (arrays.tail[a] < 0 || arrays.head[a] < 0) refuse("arc", a, "a node number cannot be negative");
    ArcData<Number> data;
    if (!arrays.cost.empty()) data.cost = arrays.cost[a];
    if (!arrays.capacity.empty()) data.capacity = arrays.capacity[a];
    if (!arrays.lower.empty()) data.lower = arrays.lower[a];
    if (!arrays.quadratic.empty()) data.quadratic = arrays.quadratic[a];
    add_arc(Node(arrays.tail[a]), Node(arrays.head[a]), data);
  }
}

template <ProblemNumber Number>
Node FlowProblem<Number>::add_node(const NodeData<Number>& data) {
  validate_supply(node_count(), data.supply);
  const Node node = network_.add_node();
  store_sparsely(supply_, node, data.supply);
  return node;
}

template <ProblemNumber Number>
Arc FlowProblem<Number>::add_arc(Node tail, Node head, const ArcData<Number>& data) {
  validate(arc_count(), data);
  const Arc arc = network_.add_arc(tail, head);
  cost_.push_back(data.cost);
  capacity_.push_back(data.capacity);
  if (data.lower != 0 || data.quadratic != 0) store_optional_terms(arc, data);
  return arc;
}

template <ProblemNumber Number>
void FlowProblem<Number>::reserve_arcs(std::size_t count) {
  network_.reserve_arcs(count);
  cost_.reserve(count);
  capacity_.reserve(count);
}

template <ProblemNumber Number>
void FlowProblem<Number>::set_supply(Node node, Number supply) {
  if (!network_.contains(node)) refuse("node", node.index(), "there is no such node");
  validate_supply(node.index(), supply);
  store_sparsely(supply_, node, supply);
}

template <ProblemNumber Number>
void FlowProblem<Number>::set_arc(Arc arc, const ArcData<Number>& data) {
  if (!network_.contains(arc)) refuse("arc", arc.index(), "there is no such arc");
  validate(arc.index(), data);
  cost_.set(arc.index(), data.cost);
  capacity_.set(arc.index(), data.capacity);
  store_optional_terms(arc, data);
}

template <ProblemNumber Number>
void FlowProblem<Number>::store_optional_terms(Arc arc, const ArcData<Number>& data) {
  if (quadratic(arc) != 0) --quadratic_arcs_;
  if (data.quadratic != 0) ++quadratic_arcs_;
  if (data.lower != 0) reserve_large(lower_, cost_.capacity());
  if (data.quadratic != 0) reserve_large(quadratic_, cost_.capacity());
  store_sparsely(lower_, arc, data.lower);
  store_sparsely(quadratic_, arc, data.quadratic);
}

template class FlowProblem<std::int64_t>;
template class FlowProblem<double>;

}  // namespace netopt
