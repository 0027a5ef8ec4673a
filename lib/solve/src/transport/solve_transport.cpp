// Sifting in 64 bits settles nearly every matrix. If its digits do not suffice, it goes on in 128, and if those do not
// either, the solver of networks takes over, which has its own ways with huge and tiny numbers.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include <netopt/solve/transport.hpp>

#include "flow/flow_checks.hpp"
#include "network/frame.hpp"
#include "support/decimals.hpp"
#include "support/dot_product.hpp"
#include "transport/as_flow.hpp"
#include "transport/sifting.hpp"

namespace netopt {
namespace {

template <class Key>
Values<Key> narrowest_values(std::span<const Int128> units, int exponent) {
  const bool is_narrow =
      std::ranges::all_of(units, [](Int128 unit) { return magnitude(unit) <= largest<std::int64_t>; });
  return is_narrow ? Values<Key>(std::vector<std::int64_t>(units.begin(), units.end()), exponent)
                   : Values<Key>(std::vector<Int128>(units.begin(), units.end()), exponent);
}

bool has_computed(const std::vector<Decimal>& numbers) {
  return std::ranges::any_of(numbers, [](const Decimal& number) { return is_computed(number); });
}

/// The method's rows are the lines that lie together in memory.
class MatrixSifting {
 public:
  MatrixSifting(const AnyTransport& problem, Context& context)
      : problem_(problem),
        context_(context),
        is_transposed_(std::visit([](const auto& costs) { return costs.is_column_major(); }, problem.costs)),
        costs_(std::visit(
            [&](const auto& costs) {
              return CostMatrix(is_transposed_ ? costs.transposed() : costs, problem.maximize);
            },
            problem.costs)),
        amounts_(is_transposed_ ? problem.demands : problem.supplies) {
    const std::vector<Decimal>& across = is_transposed_ ? problem.supplies : problem.demands;
    amounts_.insert(amounts_.end(), across.begin(), across.end());
    if (problem.supplies_are_limits || problem.demands_are_limits)
      surplus_ = problem.supplies_are_limits != is_transposed_ ? Surplus::rows : Surplus::columns;
  }

  /// Empty unless the answer is as good as the data allows, and has passed its check.
  template <class Int>
  std::optional<TransportResult> solve() {
    const WholeAmounts whole = to_whole_amounts(amounts_, costs_.rows(), surplus_, total_digits<Int>);
    TransportResult result;
    result.method = TransportMethod::sifting;
    result.integer_width = sizeof(Int) == sizeof(Int128) ? IntegerWidth::bits128 : IntegerWidth::bits64;
    if (!whole.was_balanced) return if_proved(larger_side(), true, result);
    if (start_.dual.empty()) start_ = estimate_duals(costs_, whole, context_);
    SiftingResult sifted = sift<Int>(costs_, whole, std::move(start_), context_);
    start_ = std::move(sifted.restart);
    if (sifted.status == Status::infeasible) return if_proved(infeasibility(sifted.violators), true, result);
    if (sifted.status != Status::optimal || hides_choices(sifted)) return std::nullopt;

    const auto has_computed_cost = [&](const Shipment& pair) {
      return is_computed(costs_.exact_cost(pair.row, pair.column));
    };
    const bool is_exact = !has_computed(amounts_) && std::ranges::none_of(sifted.shipments, has_computed_cost);
    if (!is_exact) result.rounding = rounding_of(whole, sifted);
    return if_proved(optimum(whole, std::move(sifted), is_exact), is_exact, result);
  }

 private:
  std::optional<TransportResult> if_proved(TransportSolution solution, bool is_exact, TransportResult& result) {
    const Verdict verdict = check(problem_, solution, {.tolerance = is_exact ? 0 : default_tolerance}, context_);
    if (!verdict.proved || std::isinf(solution.objective.value_or(0).to_double())) return std::nullopt;
    static_cast<TransportSolution&>(result) = std::move(solution);
    record_verdict(verdict, result);
    if (verdict.exact) result.rounding = {};
    return std::move(result);
  }

  /// Whether a huge cost binds, beside which ordinary ones have lost their digits. The tolerance would let that pass.
  [[nodiscard]] bool hides_choices(const SiftingResult& sifted) const {
    constexpr int digits_that_choose = 6;
    if (!sifted.rounds_costs) return false;
    const double too_small = Decimal(1, sifted.cost_exponent + digits_that_choose).to_double();
    std::size_t blurred = 0;
    for (const Shipment& pair : sifted.shipments) {
      const double size = std::abs(costs_.cost(pair.row, pair.column));
      blurred += size > 0 && size < too_small ? 1 : 0;
    }
    // A few costs may be near 0 by chance.
    constexpr std::size_t pairs_for_each_by_chance = 20;
    return blurred > sifted.shipments.size() / pairs_for_each_by_chance;
  }

  [[nodiscard]] Rounding rounding_of(const WholeAmounts& whole, const SiftingResult& sifted) const {
    const auto first = whole.units.begin();
    const auto middle = first + costs_.rows();
    Int128 unshipped = std::min(std::reduce(first, middle), std::reduce(middle, whole.units.end()));
    for (const Shipment& pair : sifted.shipments) unshipped -= pair.units;
    return {.amount = whole.greatest_change,
            .cost = sifted.rounds_costs ? Decimal(1, sifted.cost_exponent).to_double() : 0,
            .absorbed = whole.absorbed + Decimal(unshipped, whole.exponent).to_double()};
  }

  [[nodiscard]] TransportSolution infeasibility(std::vector<Id> nodes) const {
    TransportSolution solution{.status = Status::infeasible};
    std::ranges::sort(nodes);
    for (const Id node : nodes) {
      const bool is_first = node < costs_.rows();
      const Id line = is_first ? node : node - costs_.rows();
      if (is_first != is_transposed_) {
        solution.rows.emplace_back(line);
      } else {
        solution.columns.emplace_back(line);
      }
    }
    return solution;
  }

  [[nodiscard]] TransportSolution larger_side() const {
    ExactSum excess;
    for (Id node = 0; node < costs_.nodes(); ++node) excess.add_product(amounts_[node], node < costs_.rows() ? 1 : -1);
    const bool is_first = excess.total().value > 0;
    std::vector<Id> nodes(is_first ? costs_.rows() : costs_.columns());
    std::iota(nodes.begin(), nodes.end(), is_first ? 0 : costs_.rows());
    return infeasibility(std::move(nodes));
  }

  [[nodiscard]] Decimal cost_of(const std::vector<Shipment>& shipments, int exponent, bool is_exact) const {
    ExactSum exact;
    DotProduct real;
    for (const auto& [row, column, units] : shipments) {
      const Decimal amount(units, exponent);
      is_exact ? exact.add_product(costs_.exact_cost(row, column), amount)
               : real.add(costs_.cost(row, column), amount.to_double());
    }
    if (is_exact) return exact.total().value;
    return std::isfinite(real.total()) ? real.total() : 0;  // The checker will not take that.
  }

  [[nodiscard]] TransportSolution optimum(const WholeAmounts& whole, SiftingResult sifted, bool is_exact) const {
    const Decimal cost = cost_of(sifted.shipments, whole.exponent, is_exact);
    TransportSolution solution{.status = Status::optimal, .objective = problem_.maximize ? -cost : cost};
    if (is_transposed_) {
      for (Shipment& pair : sifted.shipments) std::swap(pair.row, pair.column);
    }
    std::ranges::sort(sifted.shipments, {}, [](const Shipment& pair) { return std::pair(pair.row, pair.column); });
    std::vector<Int128> amounts;
    for (const auto& [row, column, units] : sifted.shipments) {
      solution.pairs.push_back({MatrixRow(row), MatrixColumn(column)});
      amounts.push_back(units);
    }
    solution.amount = narrowest_values<TransportPair>(amounts, whole.exponent);

    if (problem_.maximize) {
      for (Int128& dual : sifted.dual_units) dual = -dual;
    }
    const std::span first = std::span(sifted.dual_units).first(costs_.rows());
    const std::span second = std::span(sifted.dual_units).subspan(costs_.rows());
    solution.row_potential = narrowest_values<MatrixRow>(is_transposed_ ? second : first, sifted.cost_exponent);
    solution.column_potential = narrowest_values<MatrixColumn>(is_transposed_ ? first : second, sifted.cost_exponent);
    return solution;
  }

  const AnyTransport& problem_;
  Context& context_;
  bool is_transposed_;
  CostMatrix costs_;
  std::vector<Decimal> amounts_;
  Surplus surplus_ = Surplus::none;
  SiftingStart start_;
};

TransportResult solve_and_check(const AnyTransport& problem, TransportMethod method, Context& context) {
  if (method != TransportMethod::network_simplex && !problem.supplies.empty() && !problem.demands.empty()) {
    context.announce(name_of(TransportMethod::sifting));
    MatrixSifting sifting(problem, context);
    if (auto result = sifting.solve<std::int64_t>()) return std::move(*result);
    if (auto result = sifting.solve<Int128>()) return std::move(*result);
  }
  TransportResult result = solve_as_flow(problem, context);
  if (result.status == Status::limit || result.status == Status::failed) return result;
  const Verdict verdict = check(problem, result, {.tolerance = result.rounding.any() ? default_tolerance : 0}, context);
  record_verdict(verdict, result);
  if (!verdict.proved) {
    static_cast<TransportSolution&>(result) = {};
    result.message = fmt::format("precision ran out: {}. Rescale the greatest costs or amounts", verdict.flaw);
  }
  return result;
}

TransportResult solve_transport(const AnyTransport& problem, TransportMethod method, Context& context) {
  auto result =
      context.must_stop() ? std::nullopt : unless_stopped([&] { return solve_and_check(problem, method, context); });
  if (!result) {
    result.emplace().status = Status::limit;
    result->message = context.stop_reason();
    result->method = method == TransportMethod::automatic ? TransportMethod::sifting : method;
  }
  result->iterations = context.iterations();
  result->seconds = context.seconds();
  return std::move(*result);
}

}  // namespace

template <ProblemNumber Number>
TransportResult solve(const TransportProblem<Number>& problem, const SolveOptions<TransportMethod>& options) {
  Context context = context_for(options);
  return solve_transport(AnyTransport(problem), options.method, context);
}

template <ProblemNumber Number>
TransportResult solve(const MatrixAssignmentProblem<Number>& problem, const SolveOptions<TransportMethod>& options) {
  Context context = context_for(options);
  return solve_transport(AnyTransport(problem), options.method, context);
}

NETOPT_INSTANTIATE_SOLVE(TransportProblem, TransportResult, TransportMethod)
NETOPT_INSTANTIATE_SOLVE(MatrixAssignmentProblem, TransportResult, TransportMethod)

}  // namespace netopt
