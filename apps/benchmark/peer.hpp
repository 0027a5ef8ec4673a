// Timing a peer. Some need minutes where others need a second, and none can be interrupted, so each runs in a process
// of its own, which an alarm ends.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

#include <netopt/core/decimal.hpp>

#include "process.hpp"

namespace netopt {

struct PeerLimits {
  /// The peer is stopped if its first run takes longer.
  double first_run_seconds = 0;
  /// No further run starts after this time, or after so many runs.
  double total_seconds = 0;
  int runs = 1;
};

struct PeerTime {
  enum class Outcome : std::uint8_t { solved, stopped, failed, does_not_apply };

  Outcome outcome = Outcome::does_not_apply;
  /// The median, or the limit at which the peer was stopped.
  double seconds = 0;
  Decimal objective{};
  /// False if the peer computes in doubles.
  bool is_exact = true;
};

struct TimedPeer {
  std::string name;
  std::function<PeerTime(const PeerLimits&)> time;
};

/// A peer that is linked into this program. `solve` returns the objective.
TimedPeer linked_peer(std::string name, std::function<Decimal()> solve);

/// A peer's process writes `exact` or `rounded`, its objective, and the seconds of each run. It writes nothing if the
/// problem is not of its kind.
PeerTime read_peer_report(const Finished& process, const std::filesystem::path& report, const PeerLimits& limits);

}  // namespace netopt
