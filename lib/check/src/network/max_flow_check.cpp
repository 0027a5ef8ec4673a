// A flow is greatest if some cut between the sources and the sinks is full one way and empty the other.
#include <netopt/check/network.hpp>

#include "flow/arithmetic.hpp"
#include "support/buffer.hpp"
#include "support/decimal_unit.hpp"

namespace netopt {
namespace {

template <class Number>
Flaw flaw_in_unlimited_path(const MaxFlowProblem<Number>& problem, const std::vector<Arc>& path) {
  const Network& network = problem.network.network();
  if (path.empty() || !network.contains(path.front())) return "the solution has no path";
  const Node start = network.tail(path.front());
  const Node end = end_of_walk(network, start, path);
  if (std::ranges::count(problem.sources, start) == 0 || std::ranges::count(problem.sinks, end) == 0) {
    return "the path does not lead from a source to a sink";
  }
  if (std::ranges::any_of(path, [&](Arc arc) { return problem.network.capacity(arc).has_value(); }))
    return "the path has a capacity";
  return std::nullopt;
}

/// Exact flows are counts of one unit, so most of the check needs no arithmetic on decimals.
class FlowCounts {
 public:
  explicit FlowCounts(const Values<Arc>& flow)
      : flow_(flow),
        integers_(flow.integers()),
        exponent_(flow.empty() ? 0 : flow.exact(Arc(0)).exponent()),
        unit_(exponent_),
        above_unit_(unit_.reaches(0) ? Decimal(1, exponent_).to_double() * (1 + margin) : HUGE_VAL) {}

  Int128 operator[](Arc arc) const {
    return integers_.empty() ? flow_.exact(arc).significand() : integers_[arc.index()];
  }
  [[nodiscard]] Decimal amount(Int128 count) const { return {count, exponent_}; }

  /// Quick tests that settle most arcs. A flow that fails them may still be within its bounds.
  [[nodiscard]] bool is_plainly_within(Arc arc, std::int64_t capacity, double /*slack*/) const {
    return !integers_.empty() && integers_[arc.index()] >= 0 && integers_[arc.index()] <= capacity;
  }
  [[nodiscard]] bool is_plainly_within(Arc arc, double capacity, double slack) const {
    const Int128 wide = (*this)[arc];
    const auto count = static_cast<std::int64_t>(wide);
    if (count != wide || count < 0) return false;
    if (const auto most = slack == 0 ? unit_.count(capacity) : std::nullopt) return count <= *most;
    return static_cast<double>(count) * above_unit_ < capacity + slack;
  }

 private:
  static constexpr double margin = 8 * std::numeric_limits<double>::epsilon();

  const Values<Arc>& flow_;
  std::span<const std::int64_t> integers_;
  int exponent_;
  DecimalUnit unit_;
  double above_unit_;  ///< By more than all the roundings of a comparison in doubles.
};

template <class Math, class Number>
class MaxFlowCheck {
 public:
  MaxFlowCheck(const Math& math, const MaxFlowProblem<Number>& problem, const MaxFlowSolution& solution)
      : math_(math), problem_(problem), network_(problem.network), solution_(solution) {}

  Flaw flaw() {
    constexpr const char* wrong_arcs = "the arcs of the cut are not those that leave its nodes";
    if (Flaw flaw = flaw_in_length("flows", solution_.flow.size(), network_.arc_count())) return flaw;
    if (!std::ranges::all_of(solution_.cut_arcs, [&](Arc arc) { return network_.network().contains(arc); }))
      return wrong_arcs;
    inside_ = marks_of(solution_.cut, network_.node_count());
    std::optional<DataSum> cut;
    if (math_.tolerance > 0) {
      cut = capacity_of_cut();
      slack_ = math_.share_of(cut->size(), network_.node_count() + network_.arc_count());
    }
    if (Flaw flaw = flaw_in_arcs()) return flaw;
    if (Flaw flaw = flaw_in_nodes()) return flaw;
    if (leaving_ != solution_.cut_arcs) return wrong_arcs;
    return math_.flaw_in_objective(solution_.objective, cut ? *cut : capacity_of_cut());
  }

 private:
  using Value = typename Math::Value;

  [[nodiscard]] DataSum capacity_of_cut() const {
    return sum_of(solution_.cut_arcs, [&](Arc arc) { return network_.capacity(arc).value_or(0); });
  }

  /// Also lists the arcs that leave the cut.
  Flaw flaw_in_arcs() {
    leaving_.reserve(solution_.cut_arcs.size());
    const bool is_exact = solution_.flow.is_exact();
    const FlowCounts counts(solution_.flow);
    const std::span inside = inside_;
    for (const Arc arc : network_.arcs()) {
      const int leaves = inside[network_.tail(arc).index()] - inside[network_.head(arc).index()];
      const Number capacity = network_.capacity(arc).value_or(largest<Number>);
      if (leaves == 0 && is_exact && counts.is_plainly_within(arc, capacity, slack_)) continue;
      if (const char* fault = fault_of(arc, leaves)) return fmt::format("arc {} {}", arc.index() + 1, fault);
      if (leaves > 0) leaving_.push_back(arc);
    }
    return std::nullopt;
  }

  /// `leaves` is 1 for an arc that leaves the cut, -1 for one that enters it, and otherwise 0.
  [[nodiscard]] const char* fault_of(Arc arc, int leaves) const {
    const Value flow = math_.reader(solution_.flow)(arc);
    const auto given = network_.capacity(arc);
    const Value capacity = math_.of(given.value_or(0));
    if (math_.is_below(flow, 0, slack_) || (given && math_.is_above(flow, capacity, slack_)))
      return "has a flow outside its bounds";
    if (leaves < 0 && math_.is_above(flow, 0, slack_)) return "brings flow back into the cut";
    if (leaves > 0 && (!given || math_.is_below(flow, capacity, slack_))) return "leaves the cut, but is not full";
    return nullptr;
  }

  [[nodiscard]] Flaw flaw_in_nodes() const {
    if (!solution_.flow.is_exact()) {
      Buffer<Decimal> outflow(network_.node_count(), 0);
      for (const Arc arc : network_.arcs()) {
        Decimal& at_tail = outflow[network_.tail(arc).index()];
        Decimal& at_head = outflow[network_.head(arc).index()];
        at_tail = decimals_.sum(at_tail, solution_.flow.exact(arc));
        at_head = decimals_.sum(at_head, -solution_.flow.exact(arc));
      }
      return flaw_in_outflows(outflow, std::identity());
    }
    const FlowCounts counts(solution_.flow);
    Buffer<Int128> outflow(network_.node_count(), 0);
    for (const Arc arc : network_.arcs()) {
      const Int128 count = counts[arc];
      if (count == 0) continue;
      Int128& at_tail = outflow[network_.tail(arc).index()];
      Int128& at_head = outflow[network_.head(arc).index()];
      if (__builtin_add_overflow(at_tail, count, &at_tail) || __builtin_sub_overflow(at_head, count, &at_head))
        throw Overflow("the flows at a node need more than 128 bits");
    }
    return flaw_in_outflows(outflow, [&](Int128 count) { return counts.amount(count); });
  }

  [[nodiscard]] Flaw flaw_in_outflows(const auto& outflow, const auto& amount_of) const {
    const auto is_source = marks_of(problem_.sources, network_.node_count());
    const auto is_sink = marks_of(problem_.sinks, network_.node_count());
    for (Id node = 0; node < outflow.size(); ++node) {
      if (is_source[node] + is_sink[node] != 0) {
        if (is_source[node] > inside_[node] || is_sink[node] + inside_[node] == 2)
          return fmt::format("node {} is on the wrong side of the cut", node + 1);
      } else if (outflow[node] != 0 && decimals_.is_above(magnitude(amount_of(outflow[node])), 0, slack_)) {
        return fmt::format("node {} is out of balance", node + 1);
      }
    }
    return std::nullopt;
  }

  const Math& math_;
  Arithmetic<Decimal> decimals_{.tolerance = math_.tolerance};
  const MaxFlowProblem<Number>& problem_;
  const FlowProblem<Number>& network_;
  const MaxFlowSolution& solution_;
  std::vector<std::uint8_t> inside_;
  double slack_ = 0;
  std::vector<Arc> leaving_;
};

}  // namespace

template <ProblemNumber Number>
Verdict check(const MaxFlowProblem<Number>& problem, const MaxFlowSolution& solution, const CheckOptions& options) {
  const auto examine = [&](const auto& math) -> Flaw {
    if (solution.status == Status::unbounded) return flaw_in_unlimited_path(problem, solution.path);
    return solution.status == Status::optimal ? MaxFlowCheck(math, problem, solution).flaw() : nothing_to_check;
  };
  return judge(problem.network, options, examine, solution.flow);
}

template Verdict check(const MaxFlowProblem<std::int64_t>&, const MaxFlowSolution&, const CheckOptions&);
template Verdict check(const MaxFlowProblem<double>&, const MaxFlowSolution&, const CheckOptions&);

}  // namespace netopt
