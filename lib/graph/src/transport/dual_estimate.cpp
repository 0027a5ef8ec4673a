// The first duals for sifting.
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "support/random.hpp"
#include "transport/matrix_pricing.hpp"
#include "transport/sifting.hpp"

namespace netopt {
namespace {

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

/// Some rows, or some columns, which stand for all.
struct LineSample {
  std::vector<Id> lines;
  std::vector<Decimal> amounts;
};

/// Stratified sampling in proportion to the amounts, which keeps their total.
LineSample sample_lines(std::span<const double> amounts, Id count, Random& random) {
  const double share = std::accumulate(amounts.begin(), amounts.end(), 0.0) / count;
  LineSample sample;
  double passed = 0;
  Id drawn = 0;
  double next = random.fraction() * share;
  for (Id line = 0; line < amounts.size(); ++line) {
    const Id before = drawn;
    for (passed += amounts[line]; drawn < count && next < passed;) next = (++drawn + random.fraction()) * share;
    const double amount = amounts.size() <= count ? amounts[line] : (drawn - before) * share;
    if (amount == 0) continue;
    sample.lines.push_back(line);
    sample.amounts.emplace_back(amount);
  }
  return sample;
}

// NOLINTBEGIN(misc-no-recursion): the sample has a sample of its own.

/// The duals of the columns that are in a sample, at its optimum. The others are unknown.
std::vector<double> duals_of_sample(const CostMatrix& costs, std::span<const double> amounts, Surplus surplus,
                                    Context& context) {
  constexpr Id lines_for_each_sampled = 4;
  const Id count = std::max(costs.rows(), costs.columns()) / lines_for_each_sampled;
  Random random(count);
  LineSample rows = sample_lines(amounts.first(costs.rows()), count, random);
  const LineSample columns = sample_lines(amounts.subspan(costs.rows()), count, random);
  if (rows.lines.empty() || columns.lines.empty()) return {};
  Buffer<double> cells(rows.lines.size() * columns.lines.size());
  for (auto cell = cells.begin(); const Id row : rows.lines) {
    context.spend(columns.lines.size());
    for (const Id column : columns.lines) *cell++ = costs.cost(row, column);
  }
  const CostMatrix sample(MatrixView<double>(cells, columns.lines.size()), false);
  rows.amounts.insert(rows.amounts.end(), columns.amounts.begin(), columns.amounts.end());
  const WholeAmounts whole = to_whole_amounts(rows.amounts, sample.rows(), surplus, total_digits<std::int64_t>);
  const SiftingResult solved = sift<std::int64_t>(sample, whole, estimate_duals(sample, whole, context), context);
  if (solved.status != Status::optimal) return {};
  std::vector<double> dual(costs.nodes(), unknown);
  for (Id j = 0; j < sample.columns(); ++j)
    dual[costs.rows() + columns.lines[j]] = solved.restart.dual[sample.rows() + j];
  return dual;
}

/// A line that ships nothing, or can ship nothing, must not widen the range of the duals of its side.
void tame_idle_lines(std::span<double> dual, std::span<const double> amounts) {
  double greatest = unknown;
  for (std::size_t i = 0; i < dual.size(); ++i) greatest = amounts[i] > 0 ? std::fmax(greatest, dual[i]) : greatest;
  for (double& value : dual) value = std::fmin(value, std::isnan(greatest) ? 0 : greatest);
}

/// Makes all duals known and feasible, and returns the lower bound that they give.
double complete(std::vector<double>& dual, const CostMatrix& costs, std::span<const double> amounts, Surplus surplus,
                Context& context) {
  tighten_duals(costs, surplus, dual, context);
  tame_idle_lines(std::span(dual).first(costs.rows()), amounts.first(costs.rows()));
  tame_idle_lines(std::span(dual).subspan(costs.rows()), amounts.subspan(costs.rows()));
  return std::inner_product(dual.begin(), dual.end(), amounts.begin(), 0.0);
}

}  // namespace

SiftingStart estimate_duals(const CostMatrix& costs, const WholeAmounts& amounts, Context& context) {
  constexpr Id fewest_lines_to_sample = 100;
  const std::vector<double> weights(amounts.units.begin(), amounts.units.end());
  std::vector<double> plain(costs.nodes(), amounts.surplus == Surplus::rows ? unknown : 0);
  const double plain_bound = complete(plain, costs, weights, amounts.surplus, context);

  // With plenty to spare, most lines get their cheapest partners.
  const double supply = std::accumulate(weights.begin(), weights.begin() + costs.rows(), 0.0);
  const double demand = std::accumulate(weights.begin() + costs.rows(), weights.end(), 0.0);
  const bool is_tight = std::max(supply, demand) < 2 * std::min(supply, demand);
  if (!is_tight || std::max(costs.rows(), costs.columns()) < fewest_lines_to_sample) return {.dual = std::move(plain)};

  // A sample tells nothing of costs that follow no pattern, and then its bound is the worse.
  std::vector<double> sampled = duals_of_sample(costs, weights, amounts.surplus, context);
  const bool is_better = !sampled.empty() && complete(sampled, costs, weights, amounts.surplus, context) > plain_bound;
  return {.dual = std::move(is_better ? sampled : plain)};
}

// NOLINTEND(misc-no-recursion)

}  // namespace netopt
