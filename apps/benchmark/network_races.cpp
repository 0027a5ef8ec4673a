#include <sys/wait.h>
#include <unistd.h>

#include <cmath>

#include "instances.hpp"
#include "lemon_solver.hpp"
#include "network_peers.hpp"
#include "races.hpp"
#include "timing.hpp"

namespace netopt {
namespace {

/// Some peers need minutes where the others need a second, and cannot be interrupted. So try each in a child process.
bool ends_within(double seconds, const Peer& peer) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(static_cast<unsigned>(std::ceil(seconds)));
    peer();
    _exit(0);
  }
  int status = 0;
  return child < 0 || (waitpid(child, &status, 0) == child && status == 0);
}

/// A table of peers against netopt.
class Race {
 public:
  Race(const RaceOptions& options, std::vector<std::string> peers) : options_(options) {
    peers.insert(peers.begin(), {"Instance", "Arcs"});
    peers.insert(peers.end(), {"netopt", "Lead on best"});
    print_header(peers);
  }

  /// `ours` returns a result.
  void run(const std::string& instance, const Problem& network, const std::vector<Peer>& peers, const auto& ours) {
    const std::optional<Decimal> objective = ours().objective;
    std::vector<std::function<void()>> contestants{ours};
    std::vector<bool> takes_part;
    for (const Peer& peer : peers) {
      takes_part.push_back(ends_within(options_.patience, peer));
      if (!takes_part.back()) continue;
      contestants.emplace_back([&] {
        if (objective != Decimal(peer())) throw Error(instance + ": the objectives differ");
      });
    }
    const std::vector<double> seconds = median_seconds(contestants, options_.repeats, options_.patience);

    std::vector<std::string> row{label_of(instance), std::to_string(network.arc_count())};
    double best = options_.patience;
    auto next = seconds.begin();
    for (const bool finished : takes_part) {
      row.push_back(finished ? figure(*++next) : fmt::format("over {}", options_.patience));
      if (finished) best = std::min(best, *next);
    }
    leads_.push_back(best / seconds.front());
    row.insert(row.end(), {figure(seconds.front()), figure(leads_.back())});
    print_row(row);
  }

  void finish() const { print_mean("Lead on the best peer", leads_); }

 private:
  const RaceOptions& options_;
  std::vector<double> leads_;
};

std::vector<Node> nodes_marked(const Problem& network, std::int64_t sign) {
  std::vector<Node> nodes;
  std::ranges::copy_if(network.nodes(), std::back_inserter(nodes),
                       [&](Node node) { return network.supply(node) * sign > 0; });
  return nodes;
}

}  // namespace

void race_max_flow(const RaceOptions& options) {
  Race race(options, {"Boost push-relabel", "Boost Boykov-Kolmogorov", "LEMON preflow"});
  for (const std::string& instance : expand_lists(options.instances)) {
    MaxFlowProblem<std::int64_t> problem{.network = load(instance, ProblemKind::max_flow)};
    problem.sources = nodes_marked(problem.network, 1);
    problem.sinks = nodes_marked(problem.network, -1);
    if (problem.sources.size() != 1 || problem.sinks.size() != 1)
      throw InvalidInput(instance + ": the peers need one source and one sink");
    race.run(instance, problem.network, max_flow_peers(problem.network, problem.sources.front(), problem.sinks.front()),
             [&] { return solve(problem, {.method = options.max_flow_method, .threads = options.netopt.threads}); });
  }
  race.finish();
}

void race_paths(const RaceOptions& options) {
  Race race(options, {"Boost Dijkstra", "LEMON Dijkstra"});
  for (const std::string& instance : expand_lists(options.instances)) {
    const Problem network = load(instance, ProblemKind::shortest_paths);
    const PathFinder<std::int64_t> finder(network);
    race.run(instance, network, dijkstra_peers(network, Node(0)), [&] { return finder.from(Node(0)); });
  }
  race.finish();
}

void race_assignment(const RaceOptions& options) {
  Race race(options, {"LEMON simplex", "LEMON scaling"});
  for (const std::string& instance : expand_lists(options.instances)) {
    AssignmentProblem<std::int64_t> problem{.network = load(instance, ProblemKind::assignment)};
    problem.left = nodes_marked(problem.network, 1);
    const LemonSolver lemon(problem.network);
    const auto peer = [&](FlowMethod method) -> Peer {
      return [&lemon, method] { return static_cast<std::int64_t>(lemon.solve(method).objective); };
    };
    race.run(instance, problem.network, {peer(FlowMethod::network_simplex), peer(FlowMethod::cost_scaling)},
             [&] { return solve(problem, {.threads = options.netopt.threads}); });
  }
  race.finish();
}

}  // namespace netopt
