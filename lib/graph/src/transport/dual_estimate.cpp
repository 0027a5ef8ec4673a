// The first duals for sifting.
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "support/random.hpp"
#include "transport/matrix_pricing.hpp"
#include "transport/sifting.hpp"

namespace netopt {
namespace {

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

/// A line's costs at a few lines of the other side, less their mean, which its dual makes up for. Where costs are
/// distances or products, lines with like profiles are near each other.
struct LineProfile {
  static constexpr Id landmarks = 8;

  Id line = 0;
  std::array<float, landmarks> cost{};
};

std::vector<LineProfile> profiles_of(Id lines, Id other_lines, const auto& cost_of, Random& random) {
  constexpr double greatest = 1e30;  // Within the range of a float.
  std::array<Id, LineProfile::landmarks> landmarks{};
  for (Id k = 0; k < landmarks.size(); ++k)
    landmarks.at(k) = static_cast<Id>((k + random.fraction()) / LineProfile::landmarks * (other_lines - 1));
  std::vector<LineProfile> profiles(lines);
  for (Id line = 0; line < lines; ++line) {
    std::array<double, LineProfile::landmarks> costs{};
    std::ranges::transform(landmarks, costs.begin(), [&](Id other) {
      const double cost = cost_of(line, other);
      return std::abs(cost) < greatest ? cost : greatest;
    });
    const double mean = std::accumulate(costs.begin(), costs.end(), 0.0) / LineProfile::landmarks;
    profiles[line].line = line;
    std::ranges::transform(costs, profiles[line].cost.begin(),
                           [&](double cost) { return static_cast<float>(cost - mean); });
  }
  return profiles;
}

/// Puts them in the order of the leaves of a k-d tree, which halves each group where it is widest.
void order_by_likeness(std::span<LineProfile> profiles) {
  constexpr std::size_t largest_leaf = 4;
  for (std::vector groups{profiles}; !groups.empty();) {
    const std::span group = groups.back();
    groups.pop_back();
    if (group.size() <= largest_leaf) continue;
    auto least = group[0].cost;
    auto most = least;
    for (const LineProfile& profile : group) {
      for (Id k = 0; k < LineProfile::landmarks; ++k) {
        least[k] = std::min(least[k], profile.cost[k]);
        most[k] = std::max(most[k], profile.cost[k]);
      }
    }
    Id widest = 0;
    for (Id k = 1; k < LineProfile::landmarks; ++k)
      widest = most[k] - least[k] > most[widest] - least[widest] ? k : widest;
    const std::size_t half = group.size() / 2;
    std::ranges::nth_element(group, group.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [&](const LineProfile& profile) { return std::pair(profile.cost[widest], profile.line); });
    groups.insert(groups.end(), {group.first(half), group.subspan(half)});
  }
}

/// Some rows, or some columns, which stand for all.
struct LineSample {
  std::vector<Id> lines;
  std::vector<Decimal> amounts;
};

/// Systematic sampling in proportion to the amounts, which keeps their total. Taking the lines in order of likeness
/// nearly keeps that of each region too, whose error would otherwise shift all duals.
LineSample sample_lines(std::span<const double> amounts, std::vector<LineProfile> profiles, Id count) {
  std::vector<double> sampled(amounts.begin(), amounts.end());
  if (amounts.size() > count) {
    order_by_likeness(profiles);
    const double share = std::accumulate(amounts.begin(), amounts.end(), 0.0) / count;
    double passed = share / 2;
    for (Id drawn = 0; const LineProfile& profile : profiles) {
      const Id before = drawn;
      for (passed += amounts[profile.line]; drawn < count && (drawn + 1) * share <= passed;) ++drawn;
      sampled[profile.line] = (drawn - before) * share;
    }
  }
  LineSample sample;
  for (Id line = 0; line < sampled.size(); ++line) {
    if (sampled[line] == 0) continue;
    sample.lines.push_back(line);
    sample.amounts.emplace_back(sampled[line]);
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
  const auto in_row = [&](Id row, Id column) { return costs.cost(row, column); };
  const auto in_column = [&](Id column, Id row) { return costs.cost(row, column); };
  LineSample rows =
      sample_lines(amounts.first(costs.rows()), profiles_of(costs.rows(), costs.columns(), in_row, random), count);
  const LineSample columns =
      sample_lines(amounts.subspan(costs.rows()), profiles_of(costs.columns(), costs.rows(), in_column, random), count);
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
