// Small dense algebra in any number type: fractions, doubles, or many digits.
#pragma once

#include <cstddef>
#include <type_traits>
#include <vector>

namespace netopt::classic {

template <class Number>
using Rows = std::vector<std::vector<Number>>;

template <class Number>
Number dot(const std::vector<Number>& left, const std::vector<Number>& right) {
  Number sum{};
  const std::size_t size = left.size();
  if constexpr (std::is_same_v<Number, double>) {
#pragma omp simd reduction(+ : sum)
    for (std::size_t i = 0; i < size; ++i) sum += left[i] * right[i];
  } else {
    for (std::size_t i = 0; i < size; ++i) sum += left[i] * right[i];
  }
  return sum;
}

template <class Number>
void add_multiple(std::vector<Number>& sum, const std::type_identity_t<Number>& factor,
                  const std::vector<Number>& term) {
  if (factor == Number{}) return;
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * term[i];
}

template <class Number>
std::vector<Number> scaled(std::vector<Number> vector, const std::type_identity_t<Number>& factor) {
  for (Number& entry : vector) entry *= factor;
  return vector;
}

template <class Number>
std::vector<Number> unit_vector(std::size_t size, std::size_t position, const Number& value) {
  std::vector<Number> unit(size);
  unit[position] = value;
  return unit;
}

template <class Number>
std::vector<double> to_doubles(const std::vector<Number>& numbers) {
  std::vector<double> doubles(numbers.size());
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if constexpr (requires { numbers[i].to_double(); }) {
      doubles[i] = numbers[i].to_double();
    } else {
      doubles[i] = static_cast<double>(numbers[i]);
    }
  }
  return doubles;
}

}  // namespace netopt::classic
