#include "flow/incremental_flow.hpp"

#include <algorithm>
#include <cmath>

#include "flow/flow_solve.hpp"
#include "flow/restore.hpp"
#include "flow/scaled_problem.hpp"
#include "repair/out_of_kilter.hpp"

namespace netopt {
namespace {

/// A problem in whole numbers, read in the same way whether or not it had to be scaled.
// NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): no caller passes a temporary.
const FlowProblem<std::int64_t>& whole_form(const FlowProblem<std::int64_t>& problem) { return problem; }
ScaledProblem whole_form(const FlowProblem<double>& problem) { return ScaledProblem(problem); }
Units units_of(const FlowProblem<std::int64_t>& /*whole*/) { return {}; }
Units units_of(const ScaledProblem& whole) { return whole.units(); }
Rounding rounding_of(const FlowProblem<std::int64_t>& /*whole*/) { return {}; }
Rounding rounding_of(const ScaledProblem& whole) { return whole.rounding(); }

template <class Number, class Int>
class IncrementalFlowIn final : public IncrementalFlow<Number> {
 public:
  IncrementalFlowIn(const FlowProblem<Number>& problem, const auto& whole, const WarmStart& guess)
      : repair_(problem.network()), units_(units_of(whole)), rounding_(rounding_of(whole)) {
    for (const Node node : problem.nodes()) {
      repair_.add_node(supply_of(whole, node), nearest(guess.potential, node, units_.cost));
      note_rounding(problem, node, whole, node);
    }
    for (const Arc arc : problem.arcs()) {
      repair_.add_arc(data_of(problem, arc, whole, arc), nearest(guess.flow, arc, units_.amount));
      note_rounding(problem, arc, whole, arc);
    }
  }

  bool follow(const FlowProblem<Number>& problem, const Edits& edits) override {
    Edits all = edits;
    for (Id node = repair_.node_count(); node < problem.node_count(); ++node) {
      repair_.add_node(0, 0);
      all.nodes.emplace_back(node);
    }
    for (Id arc = repair_.graph().arc_count(); arc < problem.arc_count(); ++arc) {
      repair_.add_arc({.tail = problem.tail(Arc(arc)).index(), .head = problem.head(Arc(arc)).index()}, 0);
      all.arcs.emplace_back(arc);
    }
    try {
      convert(problem, all);
    } catch (const Overflow&) {
      return false;
    }
    return true;
  }

  FlowResult repair(const FlowProblem<Number>& problem, std::int64_t budget, Context& context) override {
    FlowResult result;
    result.status = repair_.repair(budget, context);
    result.integer_width = sizeof(Int) == sizeof(Int128) ? IntegerWidth::bits128 : IntegerWidth::bits64;
    result.rounding = rounding_;
    if (result.status == Status::failed) return result;
    if (result.status == Status::infeasible) {
      for (const Id node : repair_.cut()) result.cut.emplace_back(node);
      return result;
    }
    result.flow = rounding_.any() ? real_flow(problem) : flow();
    if (result.status == Status::unbounded) {
      for (const Id arc : repair_.cycle()) result.cycle.emplace_back(arc);
      return result;
    }
    result.potential = potentials();
    result.objective = rounding_.any() ? Decimal(real_cost(problem, result.flow.to_doubles())) : exact_cost();
    return result;
  }

  [[nodiscard]] WarmStart state() const override { return {.flow = flow(), .potential = potentials()}; }

 private:
  /// Only the edited numbers are scaled: as a small problem of their own, by the same rules as the whole.
  void convert(const FlowProblem<Number>& problem, const Edits& edits) {
    FlowProblem<Number> edited;
    for (const Node node : edits.nodes) edited.add_node({.supply = problem.supply(node)});
    const Node anywhere = edited.add_node();
    for (const Arc arc : edits.arcs) edited.add_arc(anywhere, anywhere, problem.arc(arc));
    const auto& whole = whole_form(edited);
    for (Id i = 0; i < edits.nodes.size(); ++i) {
      repair_.set_supply(edits.nodes[i].index(), supply_of(whole, Node(i)));
      note_rounding(problem, edits.nodes[i], whole, Node(i));
    }
    for (Id i = 0; i < edits.arcs.size(); ++i) {
      repair_.set_arc(edits.arcs[i].index(), data_of(problem, edits.arcs[i], whole, Arc(i)));
      note_rounding(problem, edits.arcs[i], whole, Arc(i));
    }
    const auto any = [](const auto& marks) { return std::ranges::find(marks, 1) != marks.end(); };
    rounding_.amount =
        any(rounded_supply_) || any(rounded_bound_) ? std::max(rounding_.amount, rounding_of(whole).amount) : 0;
    rounding_.cost = any(rounded_cost_) ? std::max(rounding_.cost, rounding_of(whole).cost) : 0;
  }

  static Int in_units(Int128 value, int from, int to) {
    const auto units = from == to ? value : Decimal(value, from).in_units(to);
    if (!units || magnitude(*units) > safe_range<Int>) throw Overflow("a number does not fit the kept units");
    return static_cast<Int>(*units);
  }

  [[nodiscard]] Int supply_of(const auto& whole, Node node) const {
    return in_units(whole.supply(node), units_of(whole).amount, units_.amount);
  }

  /// `arc` of the problem is `place` in `whole`. No flow can reach a capacity past the range, so that counts as none.
  /// If it was all that bounded a cycle, the check refuses the cycle.
  [[nodiscard]] DynamicArc<Int> data_of(const FlowProblem<Number>& problem, Arc arc, const auto& whole,
                                        Arc place) const {
    const Units from = units_of(whole);
    const auto capacity = whole.capacity(place);
    const bool binds = capacity && (from.amount == units_.amount
                                        ? *capacity <= safe_range<Int>
                                        : Decimal(*capacity, from.amount) <= Decimal(safe_range<Int>, units_.amount));
    return {.tail = problem.tail(arc).index(),
            .head = problem.head(arc).index(),
            .cost = in_units(whole.cost(place), from.cost, units_.cost),
            .lower = in_units(whole.lower(place), from.amount, units_.amount),
            .capacity = binds ? in_units(*capacity, from.amount, units_.amount) : DynamicArc<Int>::unlimited};
  }

  template <class Key>
  static Int nearest(const Values<Key>& guess, Key key, int exponent) {
    const double value = guessed(guess, key);
    if (value == 0) return 0;
    const auto exact = guess.exact(key).in_units(exponent);
    if (exact && *exact >= -safe_range<Int> && *exact <= safe_range<Int>) return static_cast<Int>(*exact);
    const double units = std::round(value * std::pow(10.0, -exponent));
    return std::abs(units) < static_cast<double>(safe_range<Int>) ? static_cast<Int>(units) : 0;
  }

  /// Once the last rounded number has been edited away, the answers are exact again.
  static void mark(std::vector<std::uint8_t>& marks, Id index, bool rounded) {
    if (rounded && index >= marks.size()) marks.resize(std::size_t{index} + 1);
    if (index < marks.size()) marks[index] = rounded ? 1 : 0;
  }

  void note_rounding(const FlowProblem<Number>& problem, Node node, const auto& whole, Node place) {
    mark(rounded_supply_, node.index(),
         rounding_of(whole).amount > 0 && Decimal(whole.supply(place), units_of(whole).amount) != problem.supply(node));
  }

  void note_rounding(const FlowProblem<Number>& problem, Arc arc, const auto& whole, Arc place) {
    const Units units = units_of(whole);
    const auto capacity = whole.capacity(place);
    mark(rounded_cost_, arc.index(),
         rounding_of(whole).cost > 0 && Decimal(whole.cost(place), units.cost) != problem.cost(arc));
    mark(rounded_bound_, arc.index(),
         rounding_of(whole).amount > 0 &&
             (Decimal(whole.lower(place), units.amount) != problem.lower(arc) ||
              (capacity && Decimal(*capacity, units.amount) != problem.capacity(arc).value_or(0))));
  }

  [[nodiscard]] Values<Arc> flow() const {
    const std::span<const Int> kept = repair_.graph().flow();
    std::vector<Int> copy;
    reserve_large(copy, kept.size());
    copy.assign(kept.begin(), kept.end());
    return Values<Arc>(std::move(copy), units_.amount);
  }

  [[nodiscard]] Values<Node> potentials() const {
    std::vector<Int> copy(repair_.node_count());
    for (Id node = 0; node < copy.size(); ++node) copy[node] = repair_.potential(node);
    return Values<Node>(std::move(copy), units_.cost);
  }

  [[nodiscard]] Decimal exact_cost() const {
    const auto [total, exact] = repair_.cost();
    if (!exact) throw Overflow("the objective needs more than 128 bits");
    return {total.significand(), total.exponent() + units_.amount + units_.cost};
  }

  /// An arc at a rounded bound gets the caller's own number for that bound.
  [[nodiscard]] Values<Arc> real_flow(const FlowProblem<Number>& problem) const {
    std::vector<double> real(problem.arc_count());
    for (const Arc arc : problem.arcs()) {
      const Int units = repair_.graph().flow()[arc.index()];
      if (units == 0 && problem.lower(arc) == 0) continue;
      const DynamicArc<Int>& data = repair_.graph().arc(arc.index());
      real[arc.index()] = Decimal(units, units_.amount).to_double();
      if (units == data.capacity) real[arc.index()] = static_cast<double>(problem.capacity(arc).value_or(0));
      if (units == data.lower) real[arc.index()] = static_cast<double>(problem.lower(arc));
    }
    return Values<Arc>(std::move(real));
  }

  OutOfKilter<Int> repair_;
  Units units_;
  Rounding rounding_;
  // By node or arc, each as far as the last that has needed a mark.
  std::vector<std::uint8_t> rounded_supply_;
  std::vector<std::uint8_t> rounded_bound_;
  std::vector<std::uint8_t> rounded_cost_;
};

/// Whether 64 bits leave the costs room to add up along a path, and the supplies room to meet on an arc.
bool is_narrow(const auto& whole) {
  constexpr Int128 range = safe_range<std::int64_t>;
  Int128 dearest = 0;
  Int128 traffic = 0;
  for (const Node node : whole.network().nodes()) traffic += magnitude(whole.supply(node));
  for (const Arc arc : whole.network().arcs()) {
    dearest = std::max<Int128>(dearest, magnitude(whole.cost(arc)));
    traffic += magnitude(whole.lower(arc));
    if (whole.cost(arc) < 0) traffic += magnitude(whole.capacity(arc).value_or(0));
  }
  return traffic <= range && dearest <= range / (std::ssize(whole.network().nodes()) + 1);
}

}  // namespace

template <class Number>
std::unique_ptr<IncrementalFlow<Number>> IncrementalFlow<Number>::make(const FlowProblem<Number>& problem,
                                                                       const WarmStart& guess, IntegerWidth narrowest) {
  try {
    const auto& whole = whole_form(problem);
    if (narrowest != IntegerWidth::bits128 && is_narrow(whole)) {
      return std::make_unique<IncrementalFlowIn<Number, std::int64_t>>(problem, whole, guess);
    }
    return std::make_unique<IncrementalFlowIn<Number, Int128>>(problem, whole, guess);
  } catch (const Overflow&) {
    return nullptr;
  }
}

template class IncrementalFlow<std::int64_t>;
template class IncrementalFlow<double>;

}  // namespace netopt
