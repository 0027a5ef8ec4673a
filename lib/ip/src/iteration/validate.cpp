#include "iteration/validate.hpp"

#include <fmt/format.h>

#include <cmath>

#include <netopt/core/error.hpp>

namespace netopt {
namespace {

void require(bool holds, std::string_view option, std::string_view range, double value) {
  if (!holds) throw InvalidInput(fmt::format("the {} must be {}, but is {}", option, range, value));
}

void require_fraction(std::string_view option, double value) {
  require(value > 0 && value < 1, option, "above 0 and below 1", value);
}

void require_positive(std::string_view option, std::optional<double> value) {
  if (value) require(*value > 0 && std::isfinite(*value), option, "above 0", *value);
}

}  // namespace

void validate(const InteriorPointOptions& options) {
  require_positive("number of corrections", options.corrections);
  require_fraction("barrier factor", options.barrier_factor);
  require_positive("initial barrier", options.initial_barrier);
  require_fraction("step factor", options.step_factor);
  const double trial = options.trial_step_factor;
  require(trial > 0 && trial <= 1, "trial step factor", "above 0 and at most 1", trial);

  const InteriorStartOptions& start = options.start;
  require_positive("potential threshold", start.potential_threshold);
  require_positive("slack threshold", start.slack_threshold);
  const double share = -start.flow_threshold.value_or(0);
  if (start.flows != FlowStart::constant || share <= 0 || share > 0.5) {
    require_positive("flow threshold", start.flow_threshold);
  }

  require_positive("diagonal share", options.linear_system.diagonal_share);
  require_fraction("system tolerance", options.linear_system.tolerance);
  require_fraction("gap tolerance", options.gap_tolerance);
  require_fraction("feasibility tolerance", options.feasibility_tolerance);
  require_fraction("floor", options.floor);
  require(options.iteration_limit >= 0, "iteration limit", "0 or more", options.iteration_limit);
  require_fraction("stall factor", options.stall_factor);
  require_positive("number of stall iterations", options.stall_iterations);
}

}  // namespace netopt
