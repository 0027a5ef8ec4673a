#include "flow/piecewise_linear.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "flow/flow_solve.hpp"
#include "support/decimals.hpp"
#include "support/tolerance_scales.hpp"

namespace netopt {
namespace {

/// One linear problem, whose flows are the changes to those of the quadratic one.
class ChordStep {
 public:
  /// The shortest chords are `10^place` long.
  ChordStep(ChordProblem& problem, int place)
      : problem_(problem), place_(place - subdivision), unit_(Decimal(1, place_).to_double()) {
    linear_.add_nodes(problem.node_count);
    for (Id a = 0; a < problem.arcs.size(); ++a) {
      add_chords(a, 1);
      add_chords(a, -1);
    }
  }

  // NOLINTNEXTLINE(misc-no-recursion): this solve is linear.
  FlowSolution take(Context& context) {
    FlowSolution change = solve_unchecked(linear_, context);
    if (change.status != Status::optimal) return {.status = change.status};
    for (const Arc chord : linear_.arcs()) {
      const auto [arc, sign] = origin_[chord.index()];
      Decimal& flow = problem_.arcs[arc].flow;
      if (const double units = change.flow[chord]; units != 0)
        flow = flow + Decimal(Int128{sign} * std::llround(units), place_);
    }
    return {.status = Status::optimal, .potential = std::move(change.potential)};
  }

  /// Whether the potentials push no flow further than a few of the shortest chords.
  [[nodiscard]] bool has_settled(const Values<Node>& potential) const {
    constexpr double rounding_share = 1e-12;  // Slopes are rounded to 14 digits.
    const Differences differences(potential);
    const double price_unit = Decimal(1, potential.exact(Node(0)).exponent()).to_double();
    return std::ranges::all_of(problem_.arcs, [&](const ChordProblem::ArcState& arc) {
      const double growth = arc.quadratic * arc.flow.to_double();
      const double reduced_cost = arc.cost + growth - differences.rise(Node(arc.tail), Node(arc.head));
      const double allowed =
          arc.quadratic * chord_ends[1] * unit_ + price_unit + rounding_share * (std::abs(arc.cost) + std::abs(growth));
      return std::abs(reduced_cost) <= allowed || room_of(arc, reduced_cost < 0 ? 1 : -1) == 0;
    });
  }

 private:
  /// Chords are measured in thousandths of the shortest, so that a flow can get near a bound.
  static constexpr int subdivision = 3;
  static constexpr std::array<double, 4> chord_ends{1e3, 3e3, 9e3, 27e3};
  static constexpr double longest_change = 1e6;

  struct Origin {
    Id arc;
    int sign;
  };

  /// In whole units, and at most the longest change.
  [[nodiscard]] double room_of(const ChordProblem::ArcState& arc, int sign) const {
    if (sign > 0 && !arc.capacity) return longest_change;
    const Decimal room =
        sign > 0 ? rounded_sum(arc.capacity.value_or(0), -arc.flow) : rounded_sum(arc.flow, -arc.lower);
    if (room >= Decimal(longest_change) * Decimal(1, place_)) return longest_change;
    return static_cast<double>(truncated_units(room, place_));
  }

  void add_chords(Id a, int sign) {
    const ChordProblem::ArcState& arc = problem_.arcs[a];
    const double room = room_of(arc, sign);
    const double flow = arc.flow.to_double();
    double begin = 0;
    for (const double limit : chord_ends) {
      const double end = arc.quadratic == 0 ? room : std::min(limit, room);
      if (end == begin) return;
      const double slope = arc.cost + arc.quadratic * (flow + sign * unit_ * (begin + end) / 2);
      linear_.add_arc(Node(sign > 0 ? arc.tail : arc.head), Node(sign > 0 ? arc.head : arc.tail),
                      {.cost = sign * slope, .capacity = end - begin});
      origin_.push_back({.arc = a, .sign = sign});
      begin = end;
    }
  }

  ChordProblem& problem_;
  int place_;
  double unit_;
  FlowProblem<double> linear_;
  std::vector<Origin> origin_;
};

int place_of_greatest_flow(const ChordProblem& problem) {
  int place = problem.finest_place;
  for (const ChordProblem::ArcState& arc : problem.arcs) {
    if (arc.flow != 0) place = std::max(place, leading_place(arc.flow));
  }
  return place;
}

}  // namespace

template <class Number>
ChordProblem chord_problem(const WholeProblem<Number>& problem, const Values<Arc>& flow) {
  const FlowProblem<Number>& original = problem.original;
  const auto amount = [&](Int128 units) { return Decimal(units, problem.units.amount); };
  ChordProblem chords{.node_count = original.node_count()};
  double steepest = 0;
  for (const Arc arc : original.arcs()) {
    const auto capacity = problem.whole.capacity(arc);
    chords.arcs.push_back({.tail = original.tail(arc).index(),
                           .head = original.head(arc).index(),
                           .cost = static_cast<double>(original.cost(arc)),
                           .quadratic = original.quadratic(arc),
                           .lower = amount(problem.whole.lower(arc)),
                           .capacity = capacity ? std::optional(amount(*capacity)) : unlimited,
                           .flow = flow.exact(arc).reduced()});
    steepest = std::max(steepest, original.quadratic(arc));
  }
  // The last chords reach every bound, and their error is far below the tolerances of amounts and of the objective.
  constexpr int digits_wanted = 14;
  const ToleranceScales scales = tolerance_scales_of(original);
  chords.finest_place = std::min({problem.units.amount, leading_place(scales.amount) - digits_wanted,
                                  (leading_place(scales.objective) - leading_place(steepest) - digits_wanted) / 2});
  return chords;
}

template ChordProblem chord_problem(const WholeProblem<std::int64_t>&, const Values<Arc>&);
template ChordProblem chord_problem(const WholeProblem<double>&, const Values<Arc>&);

// NOLINTNEXTLINE(misc-no-recursion): the solves within are linear.
FlowSolution minimize_by_chords(ChordProblem& problem, Context& context) {
  constexpr int most_steps = 2000;      // Enough to cross the range of a double.
  constexpr int steps_at_a_length = 5;  // If the flows are still moving then, the chords are too short.
  constexpr int most_digits = 31;       // With those of the subdivision and of sums, they fit 128 bits.
  FlowSolution found;
  int place = std::max(place_of_greatest_flow(problem) - 1, 0);
  for (int step = 0, unsettled = 0; step < most_steps; ++step) {
    if (context.must_stop()) return {.status = Status::limit};
    ChordStep chords(problem, place);
    found = chords.take(context);
    if (found.status != Status::optimal) break;
    if (chords.has_settled(found.potential)) {
      if (place <= std::max(problem.finest_place, place_of_greatest_flow(problem) - most_digits)) break;
      --place;
      unsettled = 0;
    } else if (++unsettled >= steps_at_a_length) {
      ++place;
    }
  }
  return found;
}

}  // namespace netopt
