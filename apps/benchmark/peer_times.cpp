#include "peer_times.hpp"

#include <memory>

#include "lemon_solver.hpp"

namespace netopt {
namespace {

/// A peer's first run is cold, so it is cut off only when it is behind the fastest peer by this much.
constexpr double cut_off_factor = 1.2;
constexpr double cut_off_margin_seconds = 0.1;
/// A peer is not run again once its runs have taken this long.
constexpr double enough_peer_seconds = 1;

PeerLimits limits_after(const FastestPeer& fastest, const RaceOptions& options) {
  double limit = options.patience;
  if (fastest.seconds && !options.lets_peers_finish)
    limit = std::min(limit, cut_off_factor * *fastest.seconds + cut_off_margin_seconds);
  return {.first_run_seconds = limit,
          .total_seconds = enough_peer_seconds,
          .runs = quick_runs_per_repeat * options.repeats};
}

bool agrees(const PeerTime& peer, const Decimal& objective, double tolerance) {
  if (peer.outcome != PeerTime::Outcome::solved) return true;
  if (peer.is_exact) return peer.objective == objective;
  return is_close(peer.objective.to_double(), objective.to_double(), tolerance);
}

std::string cell_of(const PeerTime& time) {
  using enum PeerTime::Outcome;
  if (time.outcome == solved) return figure(time.seconds);
  if (time.outcome == stopped) return "over " + figure(time.seconds);
  return time.outcome == failed ? "failed" : "-";
}

}  // namespace

PeerTimes::PeerTimes(const std::vector<TimedPeer>& peers, const RaceOptions& options) {
  for (const TimedPeer& peer : peers) {
    if (std::ranges::any_of(options.absent, [&](const auto& name) { return peer.name.starts_with(name); })) continue;
    times_.emplace_back(peer.name, peer.time(limits_after(fastest(), options)));
  }
}

void PeerTimes::require_objective(const std::string& instance, const Decimal& objective, double tolerance) const {
  for (const auto& [name, time] : times_) {
    if (agrees(time, objective, tolerance)) continue;
    throw Error(fmt::format("{}: the objectives differ: netopt has {}, and {} has {}", instance, objective.to_string(),
                            name, time.objective.to_string()));
  }
}

FastestPeer PeerTimes::fastest(std::string_view prefix) const {
  using enum PeerTime::Outcome;
  FastestPeer best;
  for (const auto& [name, time] : times_) {
    if (!name.starts_with(prefix) || (time.outcome != solved && time.outcome != stopped)) continue;
    if (!best.seconds || time.seconds < *best.seconds)
      best = {.seconds = time.seconds, .is_lower_bound = time.outcome == stopped};
  }
  return best;
}

void PeerTimes::append_to(Cells& row) const {
  for (const auto& [name, time] : times_) row.emplace_back(name, cell_of(time));
}

std::string Comparison::add(const FastestPeer& peer, double our_seconds) {
  if (!peer.seconds) return "-";
  values_.push_back(kind_ == Kind::lead ? *peer.seconds / our_seconds : our_seconds / *peer.seconds);
  if (!peer.is_lower_bound) return figure(values_.back());
  ++bounds_;
  return (kind_ == Kind::lead ? "over " : "under ") + figure(values_.back());
}

void Comparison::print(const std::string& label) const {
  print_mean(label, values_);
  if (bounds_ == 0) return;
  const bool is_lead = kind_ == Kind::lead;
  std::cout << fmt::format("Of these {0} {1}, {2} count at their {3} bounds, so the mean is such a bound too.\n",
                           values_.size(), is_lead ? "leads" : "ratios", bounds_, is_lead ? "lower" : "upper");
}

std::vector<TimedPeer> lemon_peers(const Problem& problem) {
  const auto lemon = std::make_shared<const LemonSolver>(problem);
  const auto by = [&](FlowMethod method) {
    return [lemon, method] {
      // Its cost scaling calls any problem unbounded that has an unlimited arc of negative cost.
      const LemonSolver::Answer answer = lemon->solve(method);
      if (answer.status != Status::optimal) throw Error("LEMON finds no optimum");
      return Decimal(answer.objective);
    };
  };
  return {linked_peer("LEMON simplex", by(FlowMethod::network_simplex)),
          linked_peer("LEMON scaling", by(FlowMethod::cost_scaling))};
}

}  // namespace netopt
