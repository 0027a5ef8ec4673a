#pragma once

#include <cstdint>

#include "support/context.hpp"

namespace netopt {

/// Counts work in edges scanned, so that where it runs out does not depend on a clock.
class WorkBudget {
 public:
  /// A step of a priority queue takes about as long as this many edges.
  static constexpr std::int64_t queue_step = 8;

  explicit WorkBudget(const Limits& limits) : context_(limits), stopped_(context_.must_stop()) {}

  /// Lets the work done since the start grow to `total`.
  void allow(std::int64_t total) { allowed_ = total; }
  [[nodiscard]] std::int64_t spent() const { return spent_; }
  [[nodiscard]] bool is_used_up() const { return stopped_ || spent_ >= allowed_; }

  void spend(std::int64_t work) {
    constexpr std::int64_t between_looks = 100'000;
    spent_ += work;
    if (spent_ < context_.iterations() + between_looks && spent_ < context_.iterations() + context_.iterations_left()) {
      return;
    }
    context_.count_iterations(spent_ - context_.iterations());
    stopped_ = stopped_ || context_.must_stop();
  }

 private:
  Context context_;
  bool stopped_;
  std::int64_t spent_ = 0;
  std::int64_t allowed_ = 0;
};

}  // namespace netopt
