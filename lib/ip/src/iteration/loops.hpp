// Loops over all columns, in vector instructions and on the team's threads. Their bodies carry `omp simd`, which
// promises the compiler that the arrays do not overlap and lets it reorder sums.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "iteration/program.hpp"
#include "support/context.hpp"

namespace netopt {

// Unlike std::min and std::max, these take values, which leaves the vectorizer no conditional loads to fear.
inline double smaller(double a, double b) { return a < b ? a : b; }
inline double larger(double a, double b) { return a > b ? a : b; }

/// Calls `body(begin, end)` on ranges that cover 0 to `count`.
void for_ranges(Context& context, Id count, const auto& body) {
  context.team().for_chunks(count, [&](std::size_t begin, std::size_t end) {
    vectorized(context.instructions(), [=] { body(begin, end); });
  });
}

/// Combines what `body(begin, end)` returns, in a fixed order, by the `add` of its type.
template <class Totals>
Totals add_ranges(Context& context, Id count, const auto& body) {
  Totals totals{};
  const auto part = [&](std::size_t begin, std::size_t end) {
    return vectorized(context.instructions(), [=] { return body(begin, end); });
  };
  if (count <= ThreadTeam::chunk_size) return part(0, count);
  for (const Totals& each : context.team().map_chunks(count, part)) totals.add(each);
  return totals;
}

inline double dot(std::span<const double> a, std::span<const double> b) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

inline double sum_of_magnitudes(std::span<const double> values) {
  double sum = 0;
  const std::size_t count = values.size();
#pragma omp simd reduction(+ : sum)
  for (std::size_t i = 0; i < count; ++i) sum += std::abs(values[i]);
  return sum;
}

inline double max_norm(std::span<const double> values) {
  double norm = 0;
  const std::size_t count = values.size();
#pragma omp simd reduction(max : norm)
  for (std::size_t i = 0; i < count; ++i) norm = larger(norm, std::abs(values[i]));
  return norm;
}

}  // namespace netopt
