// What the primal and the dual simplex share besides the tableau: settings, outcomes and the iteration budget.
#pragma once

#include <cstdint>

#include "support/context.hpp"

namespace netopt::lp {

/// A run gives up after so many rejected pivots and singular bases.
inline constexpr int max_numerical_failures = 200;
/// After so many steps that gain nothing, a random perturbation breaks the ties. So no cycle can last.
inline constexpr int max_degenerate_steps = 50;
/// Cancellation in an update must not bring a steepest edge weight near 0, where it would win every choice.
inline constexpr double min_edge_weight = 1e-4;
/// A candidate is chosen again if its true weight is more than this multiple of the updated one.
inline constexpr double max_weight_error = 4;
/// The weight of a candidate whose pivot was rejected grows by this factor, so that all others go first.
inline constexpr double rejected_weight_factor = 1e6;
/// By what share a pivot computed from its row may differ from that computed from its column. After updates a small
/// difference calls for a new factorization. With a fresh one, only a large difference rejects the pivot.
inline constexpr double updated_pivot_agreement = 1e-7;
inline constexpr double fresh_pivot_agreement = 1e-4;
/// A step times this is sure to reach the breakpoint that it was computed from, in spite of rounding.
inline constexpr double step_rounding_margin = 1 + 1e-14;

/// How a run of one simplex method ended, for the working costs and bounds.
enum class Outcome : std::uint8_t {
  optimal,
  infeasible,
  unbounded,
  cut_off,  ///< The dual objective has passed the value beyond which the caller has no interest.
  limit,
  numerical_failure,  ///< No pivot can be trusted.
};

/// Far more than any sound run takes. One that gets here goes round in circles, as rounding errors can make it.
inline std::int64_t max_sound_iterations(std::int64_t variable_count) { return 10'000 + 200 * variable_count; }

/// Counts iterations against the context's limits, and one of the caller's own.
class IterationBudget {
 public:
  explicit IterationBudget(Context& context, std::int64_t max_iterations = largest<std::int64_t>)
      : context_(context), left_(max_iterations) {}

  void count() {
    context_.count_iterations(1);
    --left_;
  }

  [[nodiscard]] bool is_spent() const { return left_ <= 0; }

  /// The clock is read only after some work.
  bool must_stop(std::int64_t work) {
    if (left_ <= 0) return true;
    if (work < next_check_ && context_.iterations_left() > 0) return false;
    if (context_.must_stop()) return true;
    next_check_ = work + work_between_checks;
    return false;
  }

 private:
  static constexpr std::int64_t work_between_checks = 500'000;  ///< About a millisecond.

  Context& context_;
  std::int64_t left_;
  std::int64_t next_check_ = 0;
};

}  // namespace netopt::lp
