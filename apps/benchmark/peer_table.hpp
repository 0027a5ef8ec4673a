#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "peer.hpp"
#include "races.hpp"

namespace netopt {

/// Races netopt against peers, and prints a row for each instance. Throws if their objectives differ.
class PeerTable {
 public:
  /// Each cell with its heading.
  using Cells = std::vector<std::pair<std::string, std::string>>;

  /// The peers whose names start with `baseline` get a lead of their own. They must come first, so that no other peer's
  /// time cuts them off.
  explicit PeerTable(const RaceOptions& options, std::string baseline = "")
      : options_(options), baseline_(std::move(baseline)) {}

  /// `facts` follow the instance's name. `solve` takes a number of threads, and returns netopt's result.
  void add(const std::string& instance, const Cells& facts, const std::vector<TimedPeer>& peers, const auto& solve) {
    add_row(instance, facts, peers, [&](int threads) {
      const auto result = solve(threads);
      return Answer{.objective = optimum_of(result), .method = name_of(result.method)};
    });
  }

  void print_means() const;

 private:
  struct Answer {
    Decimal objective;
    std::string_view method;
  };

  /// The least of some peers' times. It is only a lower bound if all of them were stopped.
  struct Fastest {
    std::optional<double> seconds;
    bool is_lower_bound = false;

    void include(const PeerTime& time);
  };

  struct Leads {
    std::vector<double> values;
    std::size_t lower_bounds = 0;

    /// Returns the cell of the table.
    std::string add(const Fastest& peer, double our_seconds);
    void print(const std::string& label) const;
  };

  void add_row(const std::string& instance, const Cells& facts, const std::vector<TimedPeer>& peers,
               const std::function<Answer(int)>& solve);
  [[nodiscard]] PeerLimits limits_after(const Fastest& fastest) const;
  void print(const Cells& row);

  const RaceOptions& options_;
  std::string baseline_;
  bool has_header_ = false;
  Leads on_baseline_;
  Leads on_best_;
  std::vector<double> thread_factors_;
};

}  // namespace netopt
