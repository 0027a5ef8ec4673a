#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <variant>

#include <netopt/solve/flow.hpp>
#include <netopt/solve/program.hpp>

#include "model/plain_network.hpp"
#include "support/context.hpp"

namespace netopt {

/// One set of limits for the several solves that a plan may take.
class SharedLimits {
 public:
  explicit SharedLimits(const FlowOptions& options) : options_(options) {}

  [[nodiscard]] double seconds() const { return clock_.seconds(); }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

  [[nodiscard]] Limits left() const {
    Limits limits = options_.limits;
    if (limits.seconds > 0) limits.seconds = std::max(0.0, limits.seconds - clock_.seconds());
    if (limits.iterations > 0) limits.iterations = std::max<std::int64_t>(0, limits.iterations - iterations_);
    return limits;
  }

  /// Whether some solve has ended without an answer.
  [[nodiscard]] bool reached() const { return reached_; }

  void count(const auto& result) {
    iterations_ += result.iterations;
    reached_ = reached_ || result.status == Status::limit || result.status == Status::failed;
  }

  /// For a network that only serves the main solve.
  FlowResult solve_aside(const PlainNetwork& network) {
    const FlowOptions options{.threads = options_.threads, .limits = left()};
    FlowResult result = std::visit([&](const auto& problem) { return solve(problem, options); }, network.problem());
    count(result);
    return result;
  }

  /// For the program of a design, or of several commodities.
  ProgramResult solve_program(const Program& program, ProgramOptions options = {}) {
    options.limits = left();
    options.progress = options_.progress;
    ProgramResult result = solve(program, options);
    count(result);
    return result;
  }

 private:
  const FlowOptions& options_;
  Stopwatch clock_;
  std::int64_t iterations_ = 0;
  bool reached_ = false;
};

}  // namespace netopt
