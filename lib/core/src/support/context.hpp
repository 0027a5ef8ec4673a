#pragma once

#include <chrono>
#include <cstdint>
#include <exception>
#include <optional>
#include <string_view>

#include <netopt/core/control.hpp>

#include "platform/cpu.hpp"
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

/// Leaves work that has nothing to show until it is done.
struct Stopped : std::exception {};

/// What `work()` returns, or nothing if it is stopped.
auto unless_stopped(const auto& work) -> std::optional<decltype(work())> {
  try {
    return std::make_optional(work());
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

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
  /// Returns `work()`, which prepares for a method: its iterations are not limited, not reported, and forgotten
  /// afterwards.
  auto uncounted(const auto& work) {
    const PausedCount pause(*this);
    return work();
  }
  void announce(std::string_view method, std::optional<double> gap = std::nullopt) {
    progress_.method = method;
    progress_.gap = gap;
  }

  /// For a search. Either may be infinite, which stands for not known.
  void announce_bounds(double objective, double bound);

  /// Whether a limit is reached. This reads the clock and reports progress: call it every millisecond or so.
  bool must_stop();
  /// For inner loops: counts steps of a few nanoseconds, and every so often throws `Stopped` if the time is up or the
  /// solve is cancelled.
  void spend(std::size_t steps = 1) {
    constexpr std::size_t steps_between_looks = 1 << 14;
    steps_ += steps;
    if (steps_ < steps_between_looks) return;
    steps_ = 0;
    if (is_interrupted()) throw Stopped();
  }
  /// Runs `task(i, context)` for each i below `count`, on the team. Each task gets a context of its own, with an equal
  /// share of the iterations that are left.
  void run_side_by_side(Id count, const std::function<void(Id, Context&)>& task);
  /// Which limit was reached, in words.
  [[nodiscard]] std::string_view stop_reason() const { return stop_reason_; }

 private:
  class PausedCount {
   public:
    explicit PausedCount(Context& context);
    PausedCount(const PausedCount&) = delete;
    PausedCount& operator=(const PausedCount&) = delete;
    ~PausedCount();

   private:
    Context& context_;
    std::int64_t limit_;
    std::int64_t count_;
    std::optional<std::int64_t> reported_;
  };

  bool is_interrupted();

  Stopwatch clock_;
  Limits limits_;
  ProgressCallback callback_;
  Progress progress_;
  std::string_view stop_reason_;
  std::size_t steps_ = 0;
  std::optional<std::int64_t> reported_iterations_;  ///< While the count is paused.
  InstructionSet instructions_;
  ThreadTeam team_;
};

}  // namespace netopt
