// Cheap measures of a network's shape, by which the methods choose their course. They sample with a fixed seed.
#pragma once

#include <algorithm>
#include <array>

#include "flow/normal_network.hpp"
#include "support/random.hpp"

namespace netopt {

/// The median magnitude in a sample of `values`.
template <class Int>
Int typical(const Buffer<Int>& values) {
  if (values.empty()) return 0;
  Random random(1);
  std::array<Int, 63> sample{};
  for (Int& value : sample) value = magnitude(values[random.below(count_of(values))]);
  const auto median = sample.begin() + sample.size() / 2;
  std::ranges::nth_element(sample, median);
  return *median;
}

/// How often an arc leads a short breadth-first search to a node that it has seen already. This is near 0 in a random
/// network, where all nodes are a few arcs apart, and a half or more in one that is laid out in space or time.
double locality(const Buffer<Id>& first_out, const Buffer<Id>& head);

template <class Int>
bool is_local(const NormalNetwork<Int>& network) {
  return locality(network.first_out, network.head) > 1.0 / 3;
}

}  // namespace netopt
