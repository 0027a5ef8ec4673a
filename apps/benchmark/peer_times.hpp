// Timing several peers on one problem, and comparing netopt with the fastest.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "peer.hpp"
#include "races.hpp"
#include "timing.hpp"

namespace netopt {

/// The least of some peers' times. It is only a lower bound if that peer was stopped.
struct FastestPeer {
  std::optional<double> seconds;
  bool is_lower_bound = false;
};

class PeerTimes {
 public:
  /// Runs the peers in turn, but for those that the options leave out.
  PeerTimes(const std::vector<TimedPeer>& peers, const RaceOptions& options);

  /// Throws if a peer has found another objective. `tolerance` is for those that compute in doubles.
  void require_objective(const std::string& instance, const Decimal& objective, double tolerance) const;

  /// Among the peers whose names start with `prefix`.
  [[nodiscard]] FastestPeer fastest(std::string_view prefix = "") const;
  void append_to(Cells& row) const;

 private:
  std::vector<std::pair<std::string, PeerTime>> times_;
};

/// A column that compares netopt's time with the fastest peer's.
class Comparison {
 public:
  /// A lead is the peer's time over netopt's, and a time ratio its inverse.
  enum class Kind : std::uint8_t { lead, time_ratio };

  explicit Comparison(Kind kind = Kind::lead) : kind_(kind) {}

  /// Returns the cell of the table.
  std::string add(const FastestPeer& peer, double our_seconds);
  void print(const std::string& label) const;

 private:
  Kind kind_;
  std::vector<double> values_;
  /// How many of the values rest on a peer that was stopped.
  std::size_t bounds_ = 0;
};

/// LEMON's network simplex and its cost scaling, on the linear part of the problem.
std::vector<TimedPeer> lemon_peers(const Problem& problem);

}  // namespace netopt
