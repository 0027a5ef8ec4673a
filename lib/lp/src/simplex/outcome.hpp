#pragma once

#include <cstdint>

#include "support/context.hpp"

namespace netopt::lp {

inline constexpr int most_troubles = 200;
/// After so many steps that gain nothing, a random perturbation breaks the ties. So no cycle can last.
inline constexpr int longest_stall = 50;
inline constexpr double least_weight = 1e-4;

/// How a run of one simplex method ended, for the working costs and bounds.
enum class Outcome : std::uint8_t {
  optimal,
  infeasible,
  unbounded,
  cut_off,  ///< The dual objective has passed the value beyond which the caller has no interest.
  limit,
  trouble,  ///< No pivot can be trusted.
};

/// Counts iterations against the context's limits, and one of the caller's own.
class Pace {
 public:
  explicit Pace(Context& context, std::int64_t most_iterations = largest<std::int64_t>)
      : context_(context), left_(most_iterations) {}

  void count() {
    context_.count_iterations(1);
    --left_;
  }

  /// The clock is read only after some work.
  bool must_stop(std::int64_t work) {
    if (left_ <= 0) return true;
    if (work < next_look_ && context_.iterations_left() > 0) return false;
    if (context_.must_stop()) return true;
    next_look_ = work + 500'000;
    return false;
  }

 private:
  Context& context_;
  std::int64_t left_;
  std::int64_t next_look_ = 0;
};

}  // namespace netopt::lp
