#pragma once

#include <cstdint>

#include "support/integers.hpp"

namespace netopt {

/// SplitMix64. Unlike the standard distributions, it gives the same numbers with every compiler.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t bits() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  /// Uniform in [0, 1).
  double fraction() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11)) * 0x1p-53; }
  /// Uniform in 0 to `count - 1`.
  Id below(Id count) { return static_cast<Id>((UInt128{bits()} * count) >> 64); }

 private:
  std::uint64_t state_;
};

}  // namespace netopt
