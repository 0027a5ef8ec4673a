#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "peer_times.hpp"
#include "races.hpp"

namespace netopt {

/// Races netopt against peers, and prints a row for each instance. Throws if their objectives differ.
class PeerTable {
 public:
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

  void add_row(const std::string& instance, const Cells& facts, const std::vector<TimedPeer>& peers,
               const std::function<Answer(int)>& solve);

  const RaceOptions& options_;
  std::string baseline_;
  RowPrinter rows_;
  Comparison on_baseline_;
  Comparison on_best_;
  std::vector<double> thread_factors_;
};

}  // namespace netopt
