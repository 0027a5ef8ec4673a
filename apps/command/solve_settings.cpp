#include "solve_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <sstream>

#include <netopt/io/solution.hpp>

#include "reading_watch.hpp"
#include "summary.hpp"

namespace netopt {
namespace {

// NOLINTNEXTLINE(*-avoid-non-const-global-variables): a signal handler has no other way.
std::atomic<bool> interrupted = false;

}  // namespace

void SolveSettings::start_reading() {
  constexpr double grace = 0.25;  // However short the limit, a small problem gets as far as its method.
  if (options.limits.seconds < 0) return;
  reading_watch = exit_after(options.limits.seconds + grace,
                             summary_of(Status::limit, "the time limit was reached before the problem was read"),
                             exit_code(Status::limit));
}

std::string SolveSettings::summary_of(Status status, const std::string& message) const {
  if (!json) return fmt::format("status     {}\ncause      {}\n", name_of(status), message);
  FlowResult result;
  result.status = status;
  result.message = message;
  std::ostringstream out;
  write_json(out, result, {.problem = "unknown"});
  return out.str();
}

void SolveSettings::finish_reading() {
  reading_watch = {};
  read_seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  if (options.limits.seconds > 0) options.limits.seconds = std::max(0.0, options.limits.seconds - read_seconds);
  options.limits.cancel = &interrupted;
  for (const int signal : {SIGINT, SIGTERM}) static_cast<void>(std::signal(signal, [](int) { interrupted = true; }));
}

void SolveSettings::refuse_method(std::span<const char* const> names) const {
  throw InvalidInput(fmt::format("--method: for this problem, expected one of {}, but found '{}'",
                                 listed(names, std::identity()), method));
}

int exit_code(Status status) {
  switch (status) {
    case Status::optimal: return 0;
    case Status::infeasible: return 3;
    case Status::unbounded: return 4;
    case Status::limit: return 5;
    case Status::failed: break;
  }
  return exit_failure;
}

}  // namespace netopt
