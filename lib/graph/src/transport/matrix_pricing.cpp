#include "transport/matrix_pricing.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>

namespace netopt {
namespace {

/// A row is dealt into lanes, and the rows into bands, like cards. Keeping the least of each takes no branch, and
/// finds nearly the same cells as sorting would.
constexpr Id lane_count = 16;
constexpr Id band_count = 8;
using Lanes = std::array<double, lane_count>;

constexpr double none = std::numeric_limits<double>::infinity();

/// Passes over a NaN in `value`.
double lesser(double value, double least) { return value < least ? value : least; }

/// The numbers of a row, and those that will be needed next.
struct RowNumbers {
  const double* own;
  const double* next;
};

/// Calls `visit(column, lane)` for each column, in a loop that the compiler can vectorize. Meanwhile it fetches `next`.
void for_each_lane(Id columns, const double* next, const auto& visit) {
  constexpr std::size_t cache_line = 8;
  std::size_t first = 0;
  for (; first + lane_count <= columns; first += lane_count) {
    for (std::size_t lane = 0; lane < lane_count; lane += cache_line) __builtin_prefetch(next + first + lane, 0, 2);
#pragma omp simd
    for (std::size_t lane = 0; lane < lane_count; ++lane) visit(first + lane, lane);
  }
  for (std::size_t lane = 0; first + lane < columns; ++lane) visit(first + lane, lane);
}

/// Calls `visit(band, row, numbers)` for each row. A band stays with one thread.
void for_each_row(const CostMatrix& costs, Context& context, const auto& visit) {
  constexpr Id cells_between_looks = Id{1} << 22;
  constexpr std::size_t cells_worth_a_thread = std::size_t{1} << 18;
  constexpr Id longest_row_in_cache = Id{1} << 15;
  const std::ptrdiff_t ahead = costs.columns() <= longest_row_in_cache ? band_count * costs.row_distance() : 0;
  const Id rows_between_looks = band_count * (1 + cells_between_looks / band_count / costs.columns());
  for (Id first = 0; first < costs.rows(); first += rows_between_looks) {
    const Id end = std::min(costs.rows(), first + rows_between_looks);
    const std::size_t cells = std::size_t{end - first} * costs.columns();
    context.spend(cells);
    const auto visit_band = [&](Id band) {
      Buffer<double> spare;
      vectorized(context.instructions(), [&] {
        for (Id row = first + band; row < end; row += band_count) {
          const double* const own = costs.numbers(row, spare);
          visit(band, row, RowNumbers{.own = own, .next = row + band_count < end ? own + ahead : own});
        }
      });
    };
    if (cells >= cells_worth_a_thread) {
      context.team().run(band_count, visit_band);
    } else {
      for (Id band = 0; band < band_count; ++band) visit_band(band);
    }
  }
}

/// Writes a cell's place into the last bits of its reduced cost, so that a minimum tells where it was met. The place is
/// `row ^ column`, which serves both and makes different rows break their ties differently. The very last bit is set,
/// which turns an infinity into NaN.
class PlaceTags {
 public:
  explicit PlaceTags(const CostMatrix& costs)
      : mask_(2 * std::bit_ceil<std::uint64_t>(std::max(costs.rows(), costs.columns())) - 1) {}

  [[nodiscard]] double tagged(double value, std::uint64_t row, std::uint64_t column) const {
    return std::bit_cast<double>((std::bit_cast<std::uint64_t>(value) & ~mask_) | ((2 * row + 1) ^ (2 * column)));
  }
  /// The column if given the row, and the row if given the column.
  [[nodiscard]] Id partner(double tagged_value, Id known) const {
    return static_cast<Id>((std::bit_cast<std::uint64_t>(tagged_value) & mask_) / 2) ^ known;
  }

 private:
  std::uint64_t mask_;
};

/// Copies the `count` least values to `least`, in order. Counting ranks takes no branch either.
template <std::size_t Size>
void keep_least(const std::array<double, Size>& values, Id count, double* least) {
  std::array<std::int64_t, Size> rank{};
  for (const double other : values) {
#pragma omp simd
    for (std::size_t i = 0; i < Size; ++i) rank[i] += other < values[i] ? 1 : 0;
  }
  std::array<double, Size> sorted{};
  sorted.fill(none);
  for (std::size_t i = 0; i < Size; ++i) sorted[rank[i]] = values[i];
  std::copy_n(sorted.begin(), count, least);
}

/// How many cells to keep for each line of a side. The more lines share the other side's, the fewer each needs.
Id cells_per_line(Id lines, Id other_lines) {
  constexpr std::uint64_t fewest = 2;
  constexpr std::uint64_t most = 6;
  return static_cast<Id>(std::clamp(2 * most * other_lines / lines, fewest, most));
}

}  // namespace

void tighten_duals(const CostMatrix& costs, Surplus surplus, std::span<double> dual, Context& context) {
  const Id columns = costs.columns();
  double* const column_dual = &dual[costs.rows()];
  // The product with 0 turns both infinities into NaN.
  const auto cost_of = [sign = costs.sign()](double number) { return sign * number + 0 * number; };
  const auto known = [](double least) { return least == none ? std::numeric_limits<double>::quiet_NaN() : least; };
  Buffer<double> of_bands(std::size_t{band_count} * columns, surplus == Surplus::columns ? 0 : none);
  for_each_row(costs, context, [&](Id band, Id row, RowNumbers row_numbers) {
    const double* const numbers = row_numbers.own;
    Lanes least;
    least.fill(surplus == Surplus::rows ? 0 : none);
    for_each_lane(columns, row_numbers.next, [&least, cost_of, numbers, column_dual](std::size_t j, std::size_t lane) {
      least[lane] = lesser(cost_of(numbers[j]) - column_dual[j], least[lane]);
    });
    const double own = dual[row] = known(std::ranges::min(least));
    double* const of_band = &of_bands[std::size_t{band} * columns];
#pragma omp simd
    for (std::size_t j = 0; j < columns; ++j) of_band[j] = lesser(cost_of(numbers[j]) - own, of_band[j]);
  });
  for (Id j = 0; j < columns; ++j) {
    double least = none;
    for (std::size_t band = 0; band < band_count; ++band) least = std::min(least, of_bands[band * columns + j]);
    column_dual[j] = known(least);
  }
}

CheapCells find_cheap_cells(const CostMatrix& costs, std::span<const double> dual, double tolerance, Context& context) {
  const Id rows = costs.rows();
  const Id columns = costs.columns();
  const PlaceTags tags(costs);
  const Id per_row = cells_per_line(rows, columns);
  const Id per_column = cells_per_line(columns, rows);
  Buffer<double> of_rows(std::size_t{per_row} * rows);
  Buffer<double> of_bands(std::size_t{band_count} * columns, none);
  for_each_row(costs, context, [&](Id band, Id row, RowNumbers row_numbers) {
    Lanes least;
    least.fill(none);
    const auto price = [&least, numbers = row_numbers.own, row, tags, sign = costs.sign(), own = dual[row] - tolerance,
                        column_dual = &dual[rows],
                        of_band = &of_bands[std::size_t{band} * columns]](std::size_t j, std::size_t lane) {
      const double reduced = tags.tagged(sign * numbers[j] - own - column_dual[j], row, j);
      least[lane] = lesser(reduced, least[lane]);
      of_band[j] = lesser(reduced, of_band[j]);
    };
    for_each_lane(columns, row_numbers.next, price);
    keep_least(least, per_row, &of_rows[std::size_t{per_row} * row]);
  });
  Buffer<double> of_columns(std::size_t{per_column} * columns);
  vectorized(context.instructions(), [&] {
    for (std::size_t j = 0; j < columns; ++j) {
      std::array<double, band_count> least{};
      for (std::size_t band = 0; band < band_count; ++band) least[band] = of_bands[band * columns + j];
      keep_least(least, per_column, &of_columns[per_column * j]);
    }
  });

  CheapCells found{.has_violation = std::ranges::min(of_rows) < 0};
  found.cells.reserve(of_rows.size() + of_columns.size());
  for (Id row = 0; row < rows; ++row) {
    for (const double reduced : std::span(of_rows).subspan(std::size_t{per_row} * row, per_row)) {
      if (reduced != none) found.cells.push_back({.row = row, .column = tags.partner(reduced, row)});
    }
  }
  for (Id column = 0; column < columns; ++column) {
    for (const double reduced : std::span(of_columns).subspan(std::size_t{per_column} * column, per_column)) {
      if (reduced != none) found.cells.push_back({.row = tags.partner(reduced, column), .column = column});
    }
  }
  for (PricedCell& cell : found.cells) cell.cost = costs.cost(cell.row, cell.column);
  return found;
}

}  // namespace netopt
