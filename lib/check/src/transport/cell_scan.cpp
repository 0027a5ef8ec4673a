#include "transport/cell_scan.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "flow/duality_gap.hpp"
#include "support/decimals.hpp"

namespace netopt {
namespace {

/// No less than by how much the cost is below the two potentials. NaN or minus infinity if the cost is NaN or infinity.
double shortfall_bound(double cost, double one, double other) {
  constexpr double error = 4 * std::numeric_limits<double>::epsilon();
  return (one + error * std::abs(one) + std::numeric_limits<double>::min()) + (other + error * std::abs(other)) -
         (cost - error * std::abs(cost));
}

std::vector<double> nearest_doubles(std::span<const Decimal> numbers) {
  std::vector<double> doubles(numbers.size());
  std::ranges::transform(numbers, doubles.begin(), &Decimal::to_double);
  return doubles;
}

/// Decimals as whole numbers of one unit, held in doubles, in which they add up exactly. That settles ties, of which a
/// matrix may have millions.
class DecimalGrid {
 public:
  DecimalGrid(std::span<const Decimal> some, std::span<const Decimal> others) {
    constexpr int finest_exact_power = -22;
    for (const std::span numbers : {some, others}) {
      for (const Decimal& number : numbers) exponent_ = std::clamp(number.exponent(), finest_exact_power, exponent_);
    }
    units_in_one_ = static_cast<double>(power_of_ten(-exponent_));
  }

  /// NaN for a number that is not on the grid.
  [[nodiscard]] std::vector<double> units_of(std::span<const Decimal> numbers) const {
    std::vector<double> units;
    for (const Decimal& number : numbers) {
      const auto whole = static_cast<double>(number.in_units(exponent_).value_or(largest<Int128>));
      units.push_back(std::abs(whole) < too_many_units ? whole : std::numeric_limits<double>::quiet_NaN());
    }
    return units;
  }

  /// Whether the decimal that `cost` stands for is on the grid, and has at least so many units.
  [[nodiscard]] bool reaches(double cost, double units) const {
    constexpr double drops_fractions = 0x1.8p52;
    const double own = (cost * units_in_one_ + drops_fractions) - drops_fractions;
    // NOLINTNEXTLINE(readability-implicit-bool-conversion): a branch would keep the loop from being vectorized.
    return (own / units_in_one_ == cost) & (std::abs(own) < too_many_units) & (own >= units);
  }

 private:
  /// A decimal with fewer digits is the shortest form of its nearest double.
  static constexpr double too_many_units = 1e15;

  int exponent_ = 0;
  double units_in_one_ = 1;
};

/// Calls `visit(place, lane)` in a loop that the compiler can vectorize, with lanes that do not wait for each other.
constexpr std::size_t scan_lanes = 16;
void scan(std::span<const double> numbers, const auto& visit) {
  constexpr std::size_t ahead = 512;
  std::size_t first = 0;
  for (; first + scan_lanes <= numbers.size(); first += scan_lanes) {
    const std::size_t later = std::min(first + ahead, numbers.size() - scan_lanes);
    __builtin_prefetch(&numbers[later]);
    __builtin_prefetch(&numbers[later + scan_lanes / 2]);
#pragma omp simd
    for (std::size_t lane = 0; lane < scan_lanes; ++lane) visit(first + lane, lane);
  }
  for (; first < numbers.size(); ++first) visit(first, 0);
}

}  // namespace

CellScan::CellScan(const AnyTransport& problem, std::span<const Decimal> potential, Context& context)
    : problem_(problem),
      context_(context),
      by_columns_(std::visit([](const auto& costs) { return costs.is_column_major(); }, problem.costs)),
      sign_(problem.maximize ? -1 : 1),
      of_lines_(by_columns_ ? potential.last(problem.demands.size()) : potential.first(problem.supplies.size())),
      across_(by_columns_ ? potential.first(problem.supplies.size()) : potential.last(problem.demands.size())),
      real_of_lines_(nearest_doubles(of_lines_)),
      real_across_(nearest_doubles(across_)) {}

MatrixCell CellScan::cell_at(Id line, Id place) const {
  return {.row = MatrixRow(by_columns_ ? place : line), .column = MatrixColumn(by_columns_ ? line : place)};
}

std::span<const double> CellScan::numbers_of(Id line, std::vector<double>& spare) const {
  if (across_.empty()) return {};
  const auto read = [&]<class Number>(const MatrixView<Number>& costs) -> std::span<const double> {
    const MatrixCell first = cell_at(line, 0);
    const Number* const numbers = &costs(first.row, first.column);
    const std::ptrdiff_t step = by_columns_ ? costs.strides().row : costs.strides().column;
    if constexpr (std::same_as<Number, double>) {
      if (step == 1) return {numbers, across_.size()};
    }
    spare.resize(across_.size());
    for (std::ptrdiff_t i = 0; i < std::ssize(spare); ++i) spare[i] = static_cast<double>(numbers[i * step]);
    return spare;
  };
  return std::visit(read, problem_.costs);
}

void CellScan::for_each_line(const std::function<void(Id, std::span<const double>)>& visit) const {
  constexpr std::size_t cells_in_a_task = std::size_t{1} << 18;
  constexpr Id tasks_between_looks = 16;
  const auto task_lines = static_cast<Id>(1 + cells_in_a_task / (across_.size() + 1));
  const Id tasks = (line_count() + task_lines - 1) / task_lines;
  for (Id first = 0; first < tasks; first += tasks_between_looks) {
    if (first > 0) context_.spend(cells_in_a_task);
    context_.team().run(std::min(tasks_between_looks, tasks - first), [&](Id task) {
      std::vector<double> spare;
      const Id begin = (first + task) * task_lines;
      for (Id line = begin; line < std::min(begin + task_lines, line_count()); ++line)
        visit(line, numbers_of(line, spare));
    });
  }
}

/// Calls `visit(cell, cost, place)` for the allowed cells that doubles cannot clear.
void CellScan::for_each_doubtful_cell(Id line, const std::function<void(MatrixCell, const Decimal&, Id)>& visit) const {
  context_.spend(across_.size());
  std::vector<double> spare;
  const std::span numbers = numbers_of(line, spare);
  for (Id place = 0; place < numbers.size(); ++place) {
    if (!(shortfall_bound(sign_ * numbers[place], real_of_lines_[line], real_across_[place]) > 0)) continue;
    const MatrixCell cell = cell_at(line, place);
    if (const auto cost = problem_.cost(cell)) visit(cell, problem_.maximize ? -*cost : *cost, place);
  }
}

std::optional<MatrixCell> CellScan::find_violation() const {
  const DecimalGrid grid(of_lines_, across_);
  const std::vector<double> units_of_lines = grid.units_of(of_lines_);
  const std::vector<double> units_across = grid.units_of(across_);
  std::vector<std::uint8_t> is_doubtful(line_count());
  for_each_line([&](Id line, std::span<const double> numbers) {
    is_doubtful[line] = vectorized(context_.instructions(), [&]() -> std::uint8_t {
      std::array<double, scan_lanes> worst{};
      scan(numbers, [&worst, grid, numbers, sign = sign_, own = real_of_lines_[line], own_units = units_of_lines[line],
                     across = real_across_.data(), units = units_across.data()](std::size_t i, std::size_t lane) {
        const double cost = sign * numbers[i];
        const double bound = shortfall_bound(cost, own, across[i]);
        worst[lane] = std::max(worst[lane], grid.reaches(cost, own_units + units[i]) ? 0 : bound);
      });
      return std::ranges::max(worst) > 0 ? 1 : 0;
    });
  });
  std::optional<MatrixCell> violation;
  for (Id line = 0; line < line_count() && !violation; ++line) {
    if (is_doubtful[line] == 0) continue;
    for_each_doubtful_cell(line, [&](MatrixCell cell, const Decimal& cost, Id place) {
      if (!violation && cost < of_lines_[line] + across_[place]) violation = cell;
    });
  }
  return violation;
}

CellScan::Savings CellScan::bound_savings() const {
  std::vector<double> per_unit(line_count());
  std::vector<double> least_cost(line_count() + 1, HUGE_VAL);
  for_each_line([&](Id line, std::span<const double> numbers) {
    vectorized(context_.instructions(), [&] {
      std::array<double, scan_lanes> worst{};
      std::array<double, scan_lanes> least{};
      least.fill(HUGE_VAL);
      scan(numbers, [&worst, &least, numbers, sign = sign_, own = real_of_lines_[line], across = real_across_.data()](
                        std::size_t i, std::size_t lane) {
        const double number = numbers[i];
        const double bound = shortfall_bound(sign * number, own, across[i]);
        const double size = number == 0 ? HUGE_VAL : std::abs(number);
        worst[lane] = bound > worst[lane] ? bound : worst[lane];
        least[lane] = size < least[lane] ? size : least[lane];
      });
      per_unit[line] = std::ranges::max(worst);
      least_cost[line] = std::ranges::min(least);
    });
  });
  // Only a line with an infinite cost, or a huge one, has no bound.
  for (Id line = 0; line < line_count(); ++line) {
    if (std::isinf(per_unit[line])) per_unit[line] = saving_per_unit(line);
  }
  return {.per_unit = std::move(per_unit), .least_cost = std::ranges::min(least_cost)};
}

double CellScan::saving_per_unit(Id line) const {
  double most = 0;
  for_each_doubtful_cell(line, [&](MatrixCell /*cell*/, const Decimal& cost, Id place) {
    const double saving = rounded_sum(rounded_sum(of_lines_[line], across_[place]), -cost).to_double();
    if (saving > (is_computed(cost) ? accumulated_roundoff : roundoff) * std::abs(cost.to_double()))
      most = std::max(most, saving);
  });
  return most;
}

}  // namespace netopt
