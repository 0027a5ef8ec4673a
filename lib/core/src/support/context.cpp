#include "support/context.hpp"

#include <cmath>
#include <utility>

#include <netopt/core/error.hpp>

namespace netopt {

Context::Context(const Limits& limits, ProgressCallback progress, int threads, InstructionSet instructions)
    : limits_(limits),
      callback_(std::move(progress)),
      instructions_(usable_instructions(instructions)),
      team_(threads) {
  if (std::isnan(limits.seconds) || limits.seconds < 0) throw InvalidInput("the time limit must be 0 or more");
  if (limits.iterations < 0) throw InvalidInput("the iteration limit must be 0 or more");
}

Context::PausedCount::PausedCount(Context& context)
    : context_(context),
      limit_(std::exchange(context.limits_.iterations, Limits().iterations)),
      count_(context.iterations()),
      reported_(context.reported_iterations_) {
  context.reported_iterations_ = reported_.value_or(count_);
}

Context::PausedCount::~PausedCount() {
  context_.limits_.iterations = limit_;
  context_.progress_.iterations = count_;
  context_.reported_iterations_ = reported_;
}

void Context::run_side_by_side(Id count, const std::function<void(Id, Context&)>& task) {
  const Limits share{.seconds = limits_.seconds, .iterations = iterations_left() / count, .cancel = limits_.cancel};
  std::atomic<std::int64_t> iterations = 0;
  team_.run(count, [&](Id i) {
    Context own(share, {}, 1, instructions_);
    own.clock_ = clock_;
    task(i, own);
    iterations += own.iterations();
  });
  count_iterations(iterations);
}

void Context::announce_bounds(double objective, double bound) {
  const auto known = [](double value) { return std::isfinite(value) ? std::optional(value) : std::nullopt; };
  progress_.objective = known(objective);
  progress_.bound = known(bound);
  progress_.gap = known(std::abs(objective - bound) / std::max(1.0, std::abs(objective)));
}

bool Context::is_interrupted() {
  constexpr double seconds_between_reports = 0.1;
  const double now = seconds();
  if (callback_ && now >= progress_.seconds + seconds_between_reports) {
    progress_.seconds = now;
    Progress report = progress_;
    report.iterations = reported_iterations_.value_or(report.iterations);
    callback_(report);
  }
  if (limits_.cancel != nullptr && limits_.cancel->load()) {
    stop_reason_ = "the solve was cancelled";
  } else if (now >= limits_.seconds) {
    stop_reason_ = "the time limit was reached";
  } else {
    return false;
  }
  return true;
}

bool Context::must_stop() {
  if (!is_interrupted() && iterations_left() <= 0) stop_reason_ = "the iteration limit was reached";
  return !stop_reason_.empty();
}

}  // namespace netopt
