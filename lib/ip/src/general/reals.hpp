#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace netopt::lp {

using Reals = std::vector<double>;

inline double dot(const Reals& left, const Reals& right) {
  return std::inner_product(left.begin(), left.end(), right.begin(), 0.0);
}

inline void add_to(Reals& sum, double factor, const Reals& vector) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * vector[i];
}

inline double greatest_of(const Reals& values) {
  double greatest = 0;
  for (const double value : values) greatest = std::max(greatest, std::abs(value));
  return greatest;
}

}  // namespace netopt::lp
