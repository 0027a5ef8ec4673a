// Cheap measures of a network's shape, by which the methods choose their strategy. They sample with a fixed seed.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>

#include "flow/normal_network.hpp"
#include "support/random.hpp"

namespace netopt {

/// The median magnitude in a sample of `values`.
template <class Int>
Int median_magnitude(const Buffer<Int>& values) {
  if (values.empty()) return 0;
  Random random(1);
  constexpr std::size_t sample_size = 63;  // Odd, and enough for an order of magnitude.
  std::array<Int, sample_size> sample{};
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
  constexpr double least_locality = 1.0 / 3;  // Between the values of the two kinds.
  return locality(network.first_out, network.head) > least_locality;
}

/// The nodes that have a supply or a demand.
template <class Amount>
Id terminal_count(const Buffer<Amount>& supply) {
  return count_of(supply) - static_cast<Id>(std::ranges::count(supply, 0));
}

/// Whether a quarter of the nodes or more have a supply or a demand. Then flow passes through most of the network.
template <class Amount>
bool has_many_terminals(const Buffer<Amount>& supply) {
  return terminal_count(supply) >= supply.size() / 4;
}

/// Whether under a sixteenth of the nodes have a supply or a demand. Each of them then has much to move.
template <class Amount>
bool has_few_terminals(const Buffer<Amount>& supply) {
  constexpr std::ptrdiff_t nodes_for_each_terminal = 16;
  return std::ranges::count(supply, 0) > std::ssize(supply) / nodes_for_each_terminal * (nodes_for_each_terminal - 1);
}

}  // namespace netopt
