// Complementary slackness in 64-bit integers, in the units of the solution's own flows and potentials.
#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "flow/flow_checks.hpp"
#include "support/buffer.hpp"
#include "support/decimal_unit.hpp"
#include "support/whole_sum.hpp"

namespace netopt {
namespace {

/// Also the sum or the difference of two such numbers fits.
bool fits_62_bits(Int128 number) {
  constexpr std::int64_t limit = std::int64_t{1} << 62;
  return number > -limit && number < limit;
}

template <class Number>
class WholeFlowCheck {
 public:
  WholeFlowCheck(const FlowProblem<Number>& problem, const FlowSolution& solution)
      : problem_(problem),
        solution_(solution),
        amount_exponent_(solution.flow.exact(Arc(0)).exponent()),
        cost_exponent_(solution.potential.exact(Node(0)).exponent()),
        amount_unit_(amount_exponent_),
        cost_unit_(cost_exponent_) {}

  bool passes(ThreadTeam& team) {
    if (std::integral<Number> && (amount_exponent_ != 0 || cost_exponent_ != 0)) return false;
    Buffer<std::int64_t> excess(problem_.node_count());
    potential_.resize(problem_.node_count());
    for (const Node node : problem_.nodes()) {
      const Int128 potential = solution_.potential.exact(node).significand();
      const auto supply = counted(problem_.supply(node), amount_unit_);
      if (!fits_62_bits(potential) || !supply) return false;
      potential_[node.index()] = static_cast<std::int64_t>(potential);
      excess[node.index()] = *supply;
    }

    ExactSum cost;
    const auto examine = [&](Id begin, Id end) { return examine_arcs(begin, end); };
    for (const Findings& findings : team.map_chunks(count_of(problem_.arcs()), examine)) {
      if (!findings.hold || !ship(findings.carrying, excess)) return false;
      cost.add(findings.cost.exact());
    }
    const auto [total, exact] = cost.total();
    return exact && std::ranges::all_of(excess, [](std::int64_t left) { return left == 0; }) &&
           solution_.objective == Decimal(total.significand(), total.exponent() + amount_exponent_ + cost_exponent_);
  }

 private:
  struct Findings {
    bool hold = true;
    WholeSum cost;
    std::vector<Arc> carrying;
  };

  static std::optional<std::int64_t> counted(std::int64_t number, DecimalUnit /*unit*/) { return number; }
  static std::optional<std::int64_t> counted(double number, DecimalUnit unit) { return unit.count(number); }

  [[nodiscard]] Int128 flow_on(Arc arc) const {
    return plain_flow_.empty() ? solution_.flow.exact(arc).significand() : plain_flow_[arc.index()];
  }
  [[nodiscard]] std::int64_t rise_along(Arc arc) const {
    return potential_[problem_.head(arc).index()] - potential_[problem_.tail(arc).index()];
  }

  /// Most arcs are idle, and should be. They are sorted out first, without a branch that is hard to predict.
  [[nodiscard]] Findings examine_arcs(Id begin, Id end) const {
    Buffer<Id> others(end - begin);
    std::size_t count = 0;
    for (Id a = begin; a < end; ++a) {
      const Arc arc(a);
      const auto cost = counted(problem_.cost(arc), cost_unit_);
      if (!cost) return {.hold = false, .cost = {}, .carrying = {}};
      others[count] = a;
      count +=
          std::size_t{flow_on(arc) != 0} | std::size_t{problem_.lower(arc) != 0} | std::size_t{*cost < rise_along(arc)};
    }
    Findings findings;
    findings.carrying.reserve(count);
    for (const Id a : std::span(others).first(count)) findings.hold = findings.hold && holds_on(Arc(a), findings);
    return findings;
  }

  bool holds_on(Arc arc, Findings& findings) const {
    const std::int64_t cost = counted(problem_.cost(arc), cost_unit_).value_or(0);
    const auto lower = counted(problem_.lower(arc), amount_unit_);
    const auto limit = problem_.capacity(arc);
    const auto capacity = limit ? counted(*limit, amount_unit_) : largest<std::int64_t>;
    if (!lower || !capacity || !fits_62_bits(flow_on(arc))) return false;
    const auto flow = static_cast<std::int64_t>(flow_on(arc));
    findings.cost.add_product(cost, flow);
    findings.carrying.push_back(arc);
    const std::int64_t least = cost < rise_along(arc) ? *capacity : *lower;
    const std::int64_t most = cost > rise_along(arc) ? *lower : *capacity;
    return least <= flow && flow <= most;
  }

  /// Returns false if a sum does not fit.
  bool ship(const std::vector<Arc>& arcs, Buffer<std::int64_t>& excess) const {
    return std::ranges::none_of(arcs, [&](Arc arc) {
      const auto flow = static_cast<std::int64_t>(flow_on(arc));
      std::int64_t& at_tail = excess[problem_.tail(arc).index()];
      std::int64_t& at_head = excess[problem_.head(arc).index()];
      return __builtin_sub_overflow(at_tail, flow, &at_tail) || __builtin_add_overflow(at_head, flow, &at_head);
    });
  }

  const FlowProblem<Number>& problem_;
  const FlowSolution& solution_;
  std::span<const std::int64_t> plain_flow_ = solution_.flow.integers();
  int amount_exponent_;
  int cost_exponent_;
  DecimalUnit amount_unit_;
  DecimalUnit cost_unit_;
  Buffer<std::int64_t> potential_;
};

}  // namespace

template <class Number>
bool is_optimal_in_64_bits(const FlowProblem<Number>& problem, const FlowSolution& solution, ThreadTeam& team) {
  return solution.status == Status::optimal && problem.arc_count() > 0 && solution.flow.is_exact() &&
         solution.potential.is_exact() && WholeFlowCheck(problem, solution).passes(team);
}

template bool is_optimal_in_64_bits(const FlowProblem<std::int64_t>&, const FlowSolution&, ThreadTeam&);
template bool is_optimal_in_64_bits(const FlowProblem<double>&, const FlowSolution&, ThreadTeam&);

}  // namespace netopt
