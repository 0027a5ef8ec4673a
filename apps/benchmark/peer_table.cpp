#include "peer_table.hpp"

#include "timing.hpp"

namespace netopt {
namespace {

/// For peers that compute in doubles.
constexpr double objective_tolerance = 1e-9;

}  // namespace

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
  const PeerTimes times(peers, options_);
  times.require_objective(instance, answer.objective, objective_tolerance);
  times.append_to(row);

  row.emplace_back("netopt", figure(ours.front()));
  row.emplace_back("Method", answer.method);
  if (!baseline_.empty())
    row.emplace_back("Lead on " + baseline_, on_baseline_.add(times.fastest(baseline_), ours.front()));
  row.emplace_back("Lead on best", on_best_.add(times.fastest(), ours.front()));
  if (threads != 1) row.emplace_back("Gain of threads", figure(thread_factors_.emplace_back(ours[0] / ours[1])));
  rows_.print(row);
}

void PeerTable::print_means() const {
  on_baseline_.print("Lead on " + baseline_);
  on_best_.print("Lead on the best peer");
  print_mean("Gain of threads", thread_factors_);
}

}  // namespace netopt
