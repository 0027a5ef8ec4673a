#include "peer.hpp"

#include <fstream>
#include <iterator>

#include "scratch_file.hpp"
#include "timing.hpp"

namespace netopt {
namespace {

void run_and_report(const std::function<Decimal()>& solve, const PeerLimits& limits, std::ostream& report) {
  Decimal objective;
  set_alarm(limits.first_run_seconds);
  double total = seconds_of([&] { objective = solve(); });
  set_alarm(0);
  report << "exact " << objective << ' ' << total;
  for (int runs = 1; runs < limits.runs && total < limits.total_seconds; ++runs) {
    const double seconds = seconds_of(solve);
    report << ' ' << seconds;
    total += seconds;
  }
}

}  // namespace

TimedPeer linked_peer(std::string name, std::function<Decimal()> solve) {
  return {std::move(name), [solve = std::move(solve)](const PeerLimits& limits) {
            const ScratchFile report;
            const auto work = [&](std::ostream& out) { run_and_report(solve, limits, out); };
            return read_peer_report(run_forked(work, report.path()), report.path(), limits);
          }};
}

PeerTime read_peer_report(const Finished& process, const std::filesystem::path& report, const PeerLimits& limits) {
  using enum PeerTime::Outcome;
  if (process.timed_out) return {.outcome = stopped, .seconds = limits.first_run_seconds};
  if (process.exit_code != 0) return {.outcome = failed};

  std::ifstream words(report);
  std::string precision;
  std::string digits;
  if (!(words >> precision >> digits)) return {.outcome = does_not_apply};
  const std::optional<Decimal> objective = Decimal::parse(digits);
  std::vector<double> seconds(std::istream_iterator<double>(words), {});
  if (!objective || seconds.empty()) return {.outcome = failed};
  // The first run in a new process also pays for its pages.
  if (seconds.size() > 1) seconds.erase(seconds.begin());
  return {.outcome = solved, .seconds = median_of(seconds), .objective = *objective, .is_exact = precision == "exact"};
}

}  // namespace netopt
