// Stopping and watching a solve, and the hardware that it may use.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string_view>

#include <netopt/core/names.hpp>

namespace netopt {

/// A solve that reaches one of these ends with `Status::limit`.
struct Limits {
  double seconds = std::numeric_limits<double>::infinity();
  std::int64_t iterations = std::numeric_limits<std::int64_t>::max();
  /// Set it to true, from any thread or a signal handler, to stop the solve.
  const std::atomic<bool>* cancel = nullptr;
};

struct Progress {
  std::string_view method{};
  std::int64_t iterations = 0;
  double seconds = 0;
  /// The relative duality gap, from methods that know it.
  std::optional<double> gap{};
  /// From a search: the objective of the best solution so far, and the bound that none can beat.
  std::optional<double> objective{};
  std::optional<double> bound{};
};

/// Called on the solving thread, about ten times a second.
using ProgressCallback = std::function<void(const Progress&)>;

/// Vector instructions, from the plainest to the widest. An exact solution is the same with each, and a
/// floating-point one may differ in its last digits.
enum class InstructionSet : std::uint8_t { portable, avx2, avx512 };

template <>
struct Names<InstructionSet> {
  static constexpr std::array values{"portable", "avx2", "avx512"};
};

/// The integers in which a combinatorial method computes.
enum class IntegerWidth : std::uint8_t { bits32, bits64, bits128 };

template <>
struct Names<IntegerWidth> {
  static constexpr std::array values{"32", "64", "128"};
};

}  // namespace netopt
