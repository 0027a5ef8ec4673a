#include <netopt/generate/quadratic_costs.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <netopt/core/error.hpp>

#include "support/random.hpp"

namespace netopt {
namespace {

/// A greater capacity usually stands for "no limit", and says nothing of the flow that the arc will carry.
constexpr double greatest_counted_capacity = 1000;

/// Keeps files short, and the problem in memory equal to the one in the file.
double to_six_digits(double value) {
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific, 5).ptr;
  std::from_chars(text.data(), end, value);
  return value;
}

}  // namespace

template <ProblemNumber Number>
void draw_quadratic_costs(FlowProblem<Number>& problem, const QuadraticDraw& draw) {
  if (!std::isfinite(draw.factor) || draw.factor < 0) throw InvalidInput("the quadratic factor must be 0 or more");
  if (std::isnan(draw.share) || draw.share < 0 || draw.share > 1) {
    throw InvalidInput("the share of quadratic arcs must be from 0 to 1");
  }
  const auto size_of_cost = [&](Arc arc) { return std::abs(static_cast<double>(problem.cost(arc))); };
  double total_cost = 0;
  for (const Arc arc : problem.arcs()) total_cost += size_of_cost(arc);
  const double common_range = 2 * std::sqrt(total_cost / static_cast<double>(problem.arc_count()));
  const auto range_of = [&](Arc arc) {
    if (draw.rule == QuadraticRule::arc_cost) return size_of_cost(arc);
    if (draw.rule == QuadraticRule::mean_cost) return common_range;
    const auto capacity = problem.capacity(arc);
    const double limit = capacity ? static_cast<double>(*capacity) : greatest_counted_capacity;
    return size_of_cost(arc) / std::clamp(limit, 1.0, greatest_counted_capacity);
  };

  Random random(static_cast<std::uint64_t>(draw.seed));
  for (const Arc arc : problem.arcs()) {
    const double range = draw.factor * range_of(arc);
    const double value = to_six_digits(random.fraction() * range);
    auto data = problem.arc(arc);
    data.quadratic = random.fraction() < draw.share ? value : 0;
    problem.set_arc(arc, data);
  }
}

template void draw_quadratic_costs(FlowProblem<std::int64_t>&, const QuadraticDraw&);
template void draw_quadratic_costs(FlowProblem<double>&, const QuadraticDraw&);

}  // namespace netopt
