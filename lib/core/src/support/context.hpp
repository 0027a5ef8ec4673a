#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string_view>

#include <netopt/core/control.hpp>

#include "support/cpu.hpp"
#include "support/thread_team.hpp"

namespace netopt {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// What a method gets from its caller besides the problem: limits, someone to report to, and hardware.
class Context {
 public:
  explicit Context(const Limits& limits = {}, ProgressCallback progress = {}, int threads = 1,
                   InstructionSet instructions = InstructionSet::avx512);

  [[nodiscard]] ThreadTeam& team() { return team_; }
  [[nodiscard]] InstructionSet instructions() const { return instructions_; }
  [[nodiscard]] double seconds() const { return clock_.seconds(); }

  [[nodiscard]] std::int64_t iterations() const { return progress_.iterations; }
  [[nodiscard]] std::int64_t iterations_left() const { return limits_.iterations - progress_.iterations; }
  void count_iterations(std::int64_t count) { progress_.iterations += count; }
  void announce(std::string_view method, std::optional<double> gap = std::nullopt) {
    progress_.method = method;
    progress_.gap = gap;
  }

  /// For a search. Either may be infinite, which stands for not known.
  void announce_bounds(double objective, double bound);

  /// Whether a limit is reached. This reads the clock and reports progress: call it every millisecond or so.
  bool must_stop();
  /// Runs `task(i, context)` for each i below `count`, on the team. Each task gets a context of its own, with an equal
  /// share of the iterations that are left.
  void run_side_by_side(Id count, const std::function<void(Id, Context&)>& task);
  /// Which limit was reached, in words.
  [[nodiscard]] std::string_view stop_reason() const { return stop_reason_; }

 private:
  Stopwatch clock_;
  Limits limits_;
  ProgressCallback callback_;
  Progress progress_;
  std::string_view stop_reason_;
  InstructionSet instructions_;
  ThreadTeam team_;
};

}  // namespace netopt
