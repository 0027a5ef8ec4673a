// From lengths of any size and precision to the whole numbers of a tour problem.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>
#include <netopt/routing/tour_problem.hpp>

namespace netopt {
namespace {

/// The magnitudes of a matrix of lengths, with infinity for a leg that is forbidden or set aside.
class LengthSizes {
 public:
  LengthSizes(std::size_t count, std::span<const std::optional<Decimal>> lengths)
      : count_(count), lengths_(lengths), sizes_(lengths.size()) {
    for (std::size_t cell = 0; cell < lengths.size(); ++cell) {
      if (is_on_diagonal(cell)) continue;
      const double length = lengths[cell] ? lengths[cell].value_or(0).to_double() : HUGE_VAL;
      sizes_[cell] = std::abs(length);
      greatest_gain_ = std::max(greatest_gain_, -length);
    }
  }

  [[nodiscard]] bool is_on_diagonal(std::size_t cell) const { return cell % (count_ + 1) == 0; }
  [[nodiscard]] bool is_kept(std::size_t cell) const { return !is_on_diagonal(cell) && std::isfinite(sizes_[cell]); }
  [[nodiscard]] bool has_gaps() const { return std::ranges::count(sizes_, HUGE_VAL) > 0; }

  /// The place of the last digit of any length that is kept.
  [[nodiscard]] int exact_exponent() const {
    int exponent = 0;
    for (std::size_t cell = 0; cell < sizes_.size(); ++cell) {
      if (is_kept(cell)) exponent = std::min(exponent, lengths_[cell].value_or(0).reduced().exponent());
    }
    return exponent;
  }

  /// The finest unit in which any tour adds up, with the penalties for its gaps.
  [[nodiscard]] int fitting_exponent() const {
    double greatest = 0;
    for (const double size : sizes_) greatest = std::isfinite(size) ? std::max(greatest, size) : greatest;
    const auto legs = static_cast<long double>(count_);
    const long double longest_tour = greatest * legs * (has_gaps() ? 2 * legs : 1);
    int exponent = exact_exponent();
    while (longest_tour > std::ldexp(std::pow(10.0L, exponent), 55)) ++exponent;
    return exponent;
  }

  /// Sets aside the lengths that outweigh any tour of the shorter ones, provided that those join all cities.
  /// Returns the cell of the least.
  std::optional<std::size_t> set_huge_aside() {
    constexpr double least_jump = 1e4;  // A smaller one costs few digits.
    const double jump = std::max(least_jump, 4 * static_cast<double>(count_));
    double kept = std::max({greatest_gain_, bottleneck(count_, 1), bottleneck(1, count_)});
    std::vector<double> sorted = sizes_;
    std::ranges::sort(sorted);
    for (const double size : sorted) {
      if (size <= jump * kept || kept == 0) kept = std::isfinite(size) ? std::max(kept, size) : kept;
    }
    const auto least = std::ranges::upper_bound(sorted, kept);
    if (least == sorted.end() || std::isinf(*least)) return std::nullopt;
    const auto cell = static_cast<std::size_t>(std::ranges::find(sizes_, *least) - sizes_.begin());
    std::ranges::replace_if(sizes_, [&](double size) { return size > kept; }, HUGE_VAL);
    return cell;
  }

 private:
  /// The least size up to which legs lead from city 0 to all that it can reach, by Prim's rule. With the strides of the
  /// rows and columns exchanged, they lead to city 0.
  [[nodiscard]] double bottleneck(std::size_t from_stride, std::size_t to_stride) const {
    std::vector<double> nearest(count_, HUGE_VAL);
    std::vector<bool> is_reached(count_);
    double longest = 0;
    for (std::size_t city = 0; !is_reached[city];) {
      is_reached[city] = true;
      nearest[city] = HUGE_VAL;
      for (std::size_t other = 0; other < count_; ++other) {
        if (!is_reached[other])
          nearest[other] = std::min(nearest[other], sizes_[city * from_stride + other * to_stride]);
      }
      const auto next = std::ranges::min_element(nearest);
      if (std::isinf(*next)) break;
      longest = std::max(longest, *next);
      city = static_cast<std::size_t>(next - nearest.begin());
    }
    return longest;
  }

  std::size_t count_;
  std::span<const std::optional<Decimal>> lengths_;
  std::vector<double> sizes_;
  double greatest_gain_ = 0;
};

}  // namespace

TourProblem TourProblem::from_lengths(std::size_t city_count, std::span<const std::optional<Decimal>> lengths) {
  if (city_count > lengths.size() || lengths.size() != city_count * city_count)
    throw InvalidInput(fmt::format("{0} cities need {0} by {0} distances, not {1}", city_count, lengths.size()));
  LengthSizes sizes(city_count, lengths);
  const auto huge_cell = sizes.fitting_exponent() > sizes.exact_exponent() ? sizes.set_huge_aside() : std::nullopt;
  const int exponent = sizes.fitting_exponent();
  const bool is_exact = exponent == sizes.exact_exponent();

  std::vector<std::int64_t> distances(lengths.size());
  for (std::size_t cell = 0; cell < lengths.size(); ++cell) {
    if (!sizes.is_kept(cell)) continue;
    const Decimal units = lengths[cell].value_or(0) * Decimal(1, -exponent);
    distances[cell] = is_exact ? units.to_integer().value_or(0) : std::llround(units.to_double());
  }
  std::optional<std::int64_t> penalty;
  if (sizes.has_gaps()) {
    const auto [least, greatest] = std::ranges::minmax(distances);
    penalty = static_cast<std::int64_t>(city_count) * (greatest - least) + 1;
    for (std::size_t cell = 0; cell < lengths.size(); ++cell) {
      if (!sizes.is_kept(cell)) distances[cell] = *penalty;
    }
  }
  TourProblem problem(city_count, std::move(distances), exponent);
  problem.penalty_ = penalty;
  if (huge_cell) problem.huge_leg_ = {.from = City(*huge_cell / city_count), .to = City(*huge_cell % city_count)};
  if (!is_exact) problem.rounding_ = Decimal(5, exponent - 1).to_double();
  return problem;
}

TourProblem TourProblem::from_lengths(std::size_t city_count, std::span<const double> lengths) {
  std::vector<std::optional<Decimal>> exact;
  exact.reserve(lengths.size());
  for (const double length : lengths)
    exact.push_back(std::isnan(length) || length == HUGE_VAL ? std::nullopt : std::optional<Decimal>(length));
  return from_lengths(city_count, exact);
}

}  // namespace netopt
