#include "iteration/projected_step.hpp"

#include <array>

#include "iteration/loops.hpp"

namespace netopt {
namespace {

/// The steps that are tried, from the shortest to the longest.
using TrialSteps = std::array<double, 4>;

/// For each trial step, the sum of the magnitudes of the products that have a negative factor.
struct Overshoots {
  TrialSteps at{};

  void add(const Overshoots& other) {
    for (std::size_t i = 0; i < at.size(); ++i) at[i] += other.at[i];
  }
};

Overshoots measure_overshoots(const Point& point, const Point& delta, const TrialSteps& steps, Context& context) {
  return add_ranges<Overshoots>(context, count_of(point.x), [&, steps](std::size_t begin, std::size_t end) {
    const auto p = arrays_of(point);
    const auto d = arrays_of(delta);
    const auto of_pair = [](double amount, double price) {
      return smaller(amount, price) < 0 ? std::abs(amount * price) : 0;
    };
    const auto of_column = [=](std::size_t j, double step) {
      return of_pair(p.x[j] + step * d.x[j], p.z[j] + step * d.z[j]) +
             of_pair(p.s[j] - step * d.x[j], p.w[j] + step * d.w[j]);
    };
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
#pragma omp simd reduction(+ : first, second, third, fourth)
    for (std::size_t j = begin; j < end; ++j) {
      first += of_column(j, steps[0]);
      second += of_column(j, steps[1]);
      third += of_column(j, steps[2]);
      fourth += of_column(j, steps[3]);
    }
    return Overshoots{{first, second, third, fourth}};
  });
}

/// A variable and its dual slack: x and z, or s and w.
struct ComplementaryPair {
  double amount;
  double price;
};

/// Raises the factor that has fallen further until the product is `least_product`, but not above its old value.
ComplementaryPair pulled_inside(ComplementaryPair old, ComplementaryPair moved, double least_product) {
  constexpr double greatest_fall = 0.01;  // Of the other factor.
  const bool amount_fell = moved.amount * old.price < moved.price * old.amount;
  const double amount = larger(moved.amount, greatest_fall * old.amount);
  const double price = larger(moved.price, greatest_fall * old.price);
  const double wanted = least_product / (amount_fell ? price : amount);
  return {.amount = amount_fell ? larger(moved.amount, smaller(old.amount, wanted)) : amount,
          .price = amount_fell ? price : larger(moved.price, smaller(old.price, wanted))};
}

void move_and_project(Point& point, const Point& delta, double step, double least_product, Workspace& work) {
  for_ranges(work.context, count_of(point.x), [&, step, least_product](std::size_t begin, std::size_t end) {
    const auto p = arrays_of(point);
    const auto d = arrays_of(delta);
    const double floor = work.options.floor;
#pragma omp simd
    for (std::size_t j = begin; j < end; ++j) {
      const double x = p.x[j];
      const double s = p.s[j];
      const double dx = step * d.x[j];
      const auto [new_x, z] = pulled_inside({x, p.z[j]}, {x + dx, p.z[j] + step * d.z[j]}, least_product);
      const auto [new_s, w] = pulled_inside({s, p.w[j]}, {s - dx, p.w[j] + step * d.w[j]}, least_product);
      // Of x and s, the one that falls decides, and the other keeps their sum.
      const bool is_bounded = s < infinity;
      const bool s_decides = (is_bounded ? dx : 0) > 0;
      p.x[j] = larger(s_decides ? x + smaller(dx, s - new_s) : new_x, floor);
      p.s[j] = larger(s_decides ? new_s : s + smaller(-dx, x - new_x), floor);
      p.z[j] = larger(z, floor);
      p.w[j] = is_bounded ? larger(w, floor / (1 + s)) : 0;
    }
  });
  for (Id i = 0; i < point.y.size(); ++i) point.y[i] += step * delta.y[i];
}

}  // namespace

std::optional<double> take_projected_step(Point& point, const Point& delta, double plain_step, const GapAlongStep& gap,
                                          Workspace& work) {
  constexpr double longest = 0.95;               // A full step would leave some products at 0.
  constexpr double greatest_ratio = 2;           // Between one trial step and the next.
  constexpr double affordable_overshoot = 0.03;  // A share of the gap after the step.
  constexpr double least_centrality = 0.2;       // The share of the mean product to which lesser ones are raised.
  if (plain_step >= longest) return std::nullopt;

  TrialSteps steps{};
  const double ratio = std::min(greatest_ratio, std::pow(longest / plain_step, 1.0 / steps.size()));
  for (double step = plain_step; double& each : steps) each = step *= ratio;
  const Overshoots overshoots = measure_overshoots(point, delta, steps, work.context);
  std::optional<double> chosen;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    // If the gap could grow, it would excuse any overshoot.
    const double new_gap = gap.at(steps[i]);
    if (new_gap < gap.now && overshoots.at[i] < affordable_overshoot * new_gap) chosen = steps[i];
  }
  if (chosen) move_and_project(point, delta, *chosen, least_centrality * gap.at(*chosen) / work.pairs, work);
  return chosen;
}

}  // namespace netopt
