// Short ways to write solutions by hand.
#pragma once

#include <initializer_list>
#include <utility>
#include <vector>

#include <netopt/core/values.hpp>

namespace netopt {

template <class Key>
Values<Key> values(std::vector<double> numbers) {
  return Values<Key>(std::move(numbers));
}

template <class Key>
std::vector<Key> keys(std::initializer_list<int> indices) {
  std::vector<Key> all;
  all.reserve(indices.size());
  for (const int index : indices) all.emplace_back(index);
  return all;
}

}  // namespace netopt
