#include "peer_table.hpp"

#include "timing.hpp"

namespace netopt {
namespace {

/// A peer's first run is cold, so it is cut off only when it is behind the fastest peer by this much.
constexpr double cut_off_factor = 1.2;
constexpr double cut_off_margin_seconds = 0.1;
/// A peer is not run again once its runs have taken this long.
constexpr double enough_peer_seconds = 1;
/// For peers that compute in doubles.
constexpr double objective_tolerance = 1e-9;

bool agrees(const PeerTime& peer, const Decimal& objective) {
  if (peer.outcome != PeerTime::Outcome::solved) return true;
  if (peer.is_exact) return peer.objective == objective;
  return is_close(peer.objective.to_double(), objective.to_double(), objective_tolerance);
}

std::string cell_of(const PeerTime& time) {
  using enum PeerTime::Outcome;
  if (time.outcome == solved) return figure(time.seconds);
  if (time.outcome == stopped) return "over " + figure(time.seconds);
  return time.outcome == failed ? "failed" : "-";
}

}  // namespace

void PeerTable::Fastest::include(const PeerTime& time) {
  using enum PeerTime::Outcome;
  if ((time.outcome != solved && time.outcome != stopped) || (seconds && *seconds <= time.seconds)) return;
  seconds = time.seconds;
  is_lower_bound = time.outcome == stopped;
}

std::string PeerTable::Leads::add(const Fastest& peer, double our_seconds) {
  if (!peer.seconds) return "-";
  values.push_back(*peer.seconds / our_seconds);
  lower_bounds += peer.is_lower_bound ? 1 : 0;
  return (peer.is_lower_bound ? "over " : "") + figure(values.back());
}

void PeerTable::Leads::print(const std::string& label) const {
  print_mean(label, values);
  if (lower_bounds > 0)
    std::cout << fmt::format("Of these {} leads, {} count at their lower bounds.\n", values.size(), lower_bounds);
}

PeerLimits PeerTable::limits_after(const Fastest& fastest) const {
  double limit = options_.patience;
  if (fastest.seconds && !options_.lets_peers_finish)
    limit = std::min(limit, cut_off_factor * *fastest.seconds + cut_off_margin_seconds);
  return {.first_run_seconds = limit,
          .total_seconds = enough_peer_seconds,
          .runs = quick_runs_per_repeat * options_.repeats};
}

void PeerTable::add_row(const std::string& instance, const Cells& facts, const std::vector<TimedPeer>& peers,
                        const std::function<Answer(int)>& solve) {
  const int threads = options_.netopt.threads;
  Answer answer;
  std::vector<std::function<void()>> runs{[&] { answer = solve(1); }};
  if (threads != 1) {
    runs.emplace_back([&] {
      if (solve(threads).objective != answer.objective) throw Error(instance + ": the threads change the objective");
    });
  }
  const std::vector<double> ours = median_seconds(runs, options_.repeats, options_.patience);

  Cells row{{"Instance", label_of(instance)}};
  row.insert(row.end(), facts.begin(), facts.end());
  Fastest of_all;
  Fastest of_baseline;
  for (const TimedPeer& peer : peers) {
    if (std::ranges::any_of(options_.absent, [&](const auto& name) { return peer.name.starts_with(name); })) continue;
    const PeerTime time = peer.time(limits_after(of_all));
    if (!agrees(time, answer.objective)) {
      throw Error(fmt::format("{}: the objectives differ: netopt has {}, and {} has {}", instance,
                              answer.objective.to_string(), peer.name, time.objective.to_string()));
    }
    row.emplace_back(peer.name, cell_of(time));
    of_all.include(time);
    if (peer.name.starts_with(baseline_)) of_baseline.include(time);
  }

  row.emplace_back("netopt", figure(ours.front()));
  row.emplace_back("Method", answer.method);
  if (!baseline_.empty()) row.emplace_back("Lead on " + baseline_, on_baseline_.add(of_baseline, ours.front()));
  row.emplace_back("Lead on best", on_best_.add(of_all, ours.front()));
  if (threads != 1) row.emplace_back("Gain of threads", figure(thread_factors_.emplace_back(ours[0] / ours[1])));
  print(row);
}

void PeerTable::print(const Cells& row) {
  std::vector<std::string> headings;
  std::vector<std::string> cells;
  for (const auto& [heading, cell] : row) {
    headings.push_back(heading);
    cells.push_back(cell);
  }
  if (!std::exchange(has_header_, true)) print_header(headings);
  print_row(cells);
}

void PeerTable::print_means() const {
  on_baseline_.print("Lead on " + baseline_);
  on_best_.print("Lead on the best peer");
  print_mean("Gain of threads", thread_factors_);
}

}  // namespace netopt
