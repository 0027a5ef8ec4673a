#include <netopt/routing/tour_problem.hpp>

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <netopt/core/error.hpp>

namespace netopt {
namespace {

/// In kilometres and rounded up: no geographic distance is greater.
constexpr double half_circumference = 20'040;

/// Leaves the methods room to add prices to the distances within 64 bits.
std::int64_t greatest_distance(std::size_t city_count) {
  return (std::int64_t{1} << 56) / static_cast<std::int64_t>(std::max<std::size_t>(city_count, 1));
}

/// TSPLIB's optima depend on its short value of pi.
double radians(double degrees_and_minutes) {
  constexpr double tsplib_pi = 3.141592;  // NOLINT(modernize-use-std-numbers)
  const double degrees = std::trunc(degrees_and_minutes);
  return tsplib_pi * (degrees + 5 * (degrees_and_minutes - degrees) / 3) / 180;
}

double kilometres(const Coordinates& a, const Coordinates& b) {
  constexpr double earth_radius = 6378.388;
  const double q1 = std::cos(radians(a.y) - radians(b.y));
  const double q2 = std::cos(radians(a.x) - radians(b.x));
  const double q3 = std::cos(radians(a.x) + radians(b.x));
  return earth_radius * std::acos(std::clamp(((1 + q1) * q2 - (1 - q1) * q3) / 2, -1.0, 1.0));
}

/// The distance is the whole part of this.
double before_truncation(Metric metric, const Coordinates& a, const Coordinates& b) {
  const double x = std::abs(a.x - b.x);
  const double y = std::abs(a.y - b.y);
  const double z = std::abs(a.z - b.z);
  switch (metric) {
    case Metric::euclidean: return std::sqrt(x * x + y * y + z * z) + 0.5;
    case Metric::maximum: return std::max({x, y, z}) + 0.5;
    case Metric::manhattan: return x + y + z + 0.5;
    case Metric::ceiling: return std::ceil(std::sqrt(x * x + y * y + z * z));
    case Metric::pseudo_euclidean: return std::ceil(std::sqrt((x * x + y * y + z * z) / 10));
    case Metric::geographic: break;
  }
  return kilometres(a, b) + 1;
}

void require_finite(std::span<const Coordinates> positions) {
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const auto [x, y, z] = positions[i];
    if (!(std::abs(x) + std::abs(y) + std::abs(z) < 1e100)) {
      throw InvalidInput(fmt::format("city {} has a coordinate that is not a number below 1e100", i + 1));
    }
  }
}

double diameter(std::span<const Coordinates> positions, Metric metric) {
  if (positions.empty()) return 0;
  if (metric == Metric::geographic) return half_circumference;
  Coordinates low = positions.front();
  Coordinates high = low;
  for (const auto [x, y, z] : positions) {
    low = {std::min(low.x, x), std::min(low.y, y), std::min(low.z, z)};
    high = {std::max(high.x, x), std::max(high.y, y), std::max(high.z, z)};
  }
  return before_truncation(metric, low, high);
}

}  // namespace

TourProblem::TourProblem(std::size_t city_count, std::vector<std::int64_t> distances, int exponent)
    : city_count_(city_count), matrix_(std::move(distances)), exponent_(exponent) {
  if (city_count > matrix_.size() || matrix_.size() != city_count * city_count) {
    throw InvalidInput(fmt::format("{0} cities need {0} by {0} distances, not {1}", city_count, matrix_.size()));
  }
  const std::int64_t greatest = greatest_distance(city_count);
  for (const City from : cities()) {
    matrix_[from.index() * (city_count + 1)] = 0;
    for (const City to : cities()) {
      const std::int64_t length = distance(from, to);
      if (length > greatest || length < -greatest) {
        throw InvalidInput(fmt::format("the distance from city {} to city {} has too many digits to add up exactly",
                                       from.index() + 1, to.index() + 1));
      }
      distance_limit_ = std::max(distance_limit_, std::abs(length));
      is_symmetric_ = is_symmetric_ && length == distance(to, from);
    }
  }
}

TourProblem::TourProblem(std::vector<Coordinates> positions, Metric metric)
    : city_count_(positions.size()), positions_(std::move(positions)), metric_(metric) {
  require_finite(positions_);
  const double limit = diameter(positions_, metric);
  if (limit > static_cast<double>(greatest_distance(city_count_))) {
    throw InvalidInput("the cities are too far apart for their distances to add up exactly");
  }
  distance_limit_ = static_cast<std::int64_t>(limit);
}

std::int64_t TourProblem::measure(City from, City to) const {
  if (from == to || !metric_ || from == joint_ || to == joint_) return 0;
  return static_cast<std::int64_t>(before_truncation(*metric_, positions_[from.index()], positions_[to.index()]));
}

void TourProblem::set_positions(std::vector<Coordinates> positions) {
  if (metric_) throw InvalidInput("the positions give this problem its distances, and cannot be changed");
  if (positions.size() != city_count_) {
    throw InvalidInput(fmt::format("there are {} positions for {} cities", positions.size(), city_count_));
  }
  require_finite(positions);
  positions_ = std::move(positions);
}

void TourProblem::set_ends(std::optional<City> first, std::optional<City> last) {
  for (const auto& end : {first, last}) {
    if (end && end->index() >= city_count_)
      throw InvalidInput(fmt::format("there is no city {} among {}", end->index() + 1, city_count_));
  }
  first_city_ = first;
  last_city_ = last;
}

TourProblem TourProblem::closed() const {
  TourProblem tour = *this;
  if (!is_open()) return tour;
  const City joint(tour.city_count_++);
  tour.joint_ = joint;
  tour.first_city_ = tour.last_city_ = joint;
  if (!positions_.empty()) tour.positions_.push_back(positions_.front());
  if (!fixed_paths_.empty()) tour.fixed_paths_.push_back({.other_end = joint});
  if (!metric_) {
    tour.matrix_.assign(tour.city_count_ * tour.city_count_, 0);
    for (std::size_t row = 0; row < city_count_; ++row)
      std::copy_n(&matrix_[row * city_count_], city_count_, &tour.matrix_[row * tour.city_count_]);
  }
  try {
    if (first_city_) tour.fix_edge(joint, *first_city_);
    if (last_city_) tour.fix_edge(*last_city_, joint);
  } catch (const InvalidInput&) {
    throw InvalidInput("no route with these ends has all the fixed edges");
  }
  return tour;
}

void TourProblem::fix_edge(City from, City to) {
  const auto refusal = [&](std::string_view cause) {
    return InvalidInput(
        fmt::format("the edge from city {} to city {} cannot be fixed: {}", from.index() + 1, to.index() + 1, cause));
  };
  if (std::max(from, to).index() >= city_count_) throw refusal("there is no such city");
  if (from == to) throw refusal("it is a loop");
  if (fixed_paths_.empty()) {
    for (const City city : cities()) fixed_paths_.push_back({.other_end = city});
  }
  FixedPath& before = fixed_paths_[from.index()];
  FixedPath& after = fixed_paths_[to.index()];
  const auto is_the_same = [&](FixedEdge edge) { return edge.to == to || (is_symmetric_ && edge.from == to); };
  if (std::ranges::any_of(before.edges_here, is_the_same)) return;

  const bool is_taken = is_symmetric_ ? before.edges_here.size() == 2 || after.edges_here.size() == 2
                                      : std::ranges::count(before.edges_here, from, &FixedEdge::from) > 0 ||
                                            std::ranges::count(after.edges_here, to, &FixedEdge::to) > 0;
  if (is_taken) throw refusal("other fixed edges leave no room for it");
  const City first = before.other_end;
  const City last = after.other_end;
  if (first == to && fixed_edges_.size() + 1 < city_count_) throw refusal("it closes a cycle that leaves cities out");

  fixed_paths_[first.index()].other_end = last;
  fixed_paths_[last.index()].other_end = first;
  for (auto* edges : {&before.edges_here, &after.edges_here, &fixed_edges_}) edges->push_back({from, to});
}

}  // namespace netopt
