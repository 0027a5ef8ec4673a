#include "tour/branch_and_cut.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "tour/cut_pool.hpp"
#include "tour/lin_kernighan.hpp"

namespace netopt::tour {
namespace {

/// The first linear program is small, and pricing adds what it lacks.
constexpr Id initial_edges_per_node = 4;
/// Lengths are whole. The margin covers the rounding errors of the linear program.
constexpr double cutoff_margin = 0.01;
/// Tailing off: so many rounds of cuts have closed less than this share of the gap. The root's bound serves the whole
/// tree, so it gets more patience.
constexpr std::size_t root_tailing_off_rounds = 10;
constexpr std::size_t node_tailing_off_rounds = 3;
constexpr double root_tailing_off_share = 0.01;
constexpr double node_tailing_off_share = 0.04;
/// In rounds. The root prices early, or its cuts would fit the wrong edges.
constexpr int root_pricing_interval = 5;
/// Earlier points are too far from any tour to round. After it, the interval doubles.
constexpr int first_heuristic_round = 15;
/// The local search around a point fills each node's list of its edges up to this length.
constexpr std::size_t support_neighbours = 6;
/// That search makes kicks only at powers of two of its calls, and at multiples of this.
constexpr std::uint64_t thorough_search_interval = 32;
constexpr Id thorough_kicks_per_city = 2;
/// Of the gap. A child that gains nothing must not erase the other's gain from the product score.
constexpr double min_branching_gain_share = 1e-3;

struct Subproblem {
  Length bound;
  std::vector<BranchingDecision> decisions;
};

double typical_cost(const Instance& instance, const Tour& tour) {
  std::vector<Length> costs;
  for (const auto [u, v] : edges_of(tour)) costs.push_back(std::abs(instance.cost(u, v)));
  std::ranges::sort(costs);
  return static_cast<double>(costs[costs.size() * 3 / 4]);
}

class BranchAndCut {
 public:
  BranchAndCut(const Instance& instance, const Neighbours& neighbours, CutSettings settings, Incumbent& best,
               Context& context)
      : instance_(instance),
        neighbours_(neighbours),
        settings_(settings),
        best_(best),
        context_(context),
        pool_(instance.size(), settings.combs, context),
        relaxation_(instance, typical_cost(instance, best.tour()), context),
        pricer_(instance, context) {
    std::vector<Edge> edges = edges_of(best.tour());
    for (Id u = 0; u < instance.size(); ++u) {
      for (Id k = 0; k < std::min<Id>(initial_edges_per_node, count_of(neighbours[u])); ++k)
        edges.push_back({u, neighbours[u][k]});
    }
    relaxation_.add_edges(edges);
  }

  void run() {
    open_.emplace(0, Subproblem{best_.bound(), {}});
    while (!open_.empty() && !best_.is_optimal() && !context_.must_stop()) {
      Subproblem problem = std::move(open_.extract(open_.begin()).mapped());
      if (problem.bound < best_.length() && !explore(problem)) return;
      Length least = best_.length();
      for (const auto& [estimate, other] : open_) least = std::min(least, other.bound);
      best_.raise_bound(least);
    }
  }

 private:
  [[nodiscard]] bool is_closed(const Subproblem& problem) const { return problem.bound >= best_.length(); }
  /// No shorter tour has a greater objective.
  [[nodiscard]] double cutoff() const { return static_cast<double>(best_.length() - 1) + cutoff_margin; }

  /// Closes the subproblem or splits it. Returns false if it was stopped.
  bool explore(Subproblem& problem) {
    relaxation_.impose(problem.decisions);
    std::optional<SupportGraph> point = cut_and_price(problem);
    if (point && !is_closed(problem)) round_to_tours(*point);
    if (context_.must_stop()) return false;
    if (is_closed(problem)) return true;
    eliminate_edges();
    if (!point || !branch_on_fractions(problem, *point)) branch_on_any_edge(problem, point);
    return true;
  }

  /// Raises the subproblem's bound for as long as that goes well. Returns the last point, if there is one.
  std::optional<SupportGraph> cut_and_price(Subproblem& problem) {
    const bool is_root = problem.decisions.empty();
    const std::size_t patience = is_root ? root_tailing_off_rounds : node_tailing_off_rounds;
    std::vector<double> history;
    int next_heuristic_round = first_heuristic_round;
    for (int round = 1; !context_.must_stop(); ++round) {
      relaxation_.drop_idle_cuts();
      const Status status = relaxation_.solve();
      if (status == Status::infeasible && price(problem) > 0) continue;
      if (status != Status::optimal) break;

      const double objective = relaxation_.objective();
      const bool is_priced = objective > cutoff() || (is_root && round % root_pricing_interval == 1);
      if (is_priced && price(problem) > 0) {
        history.clear();
        continue;
      }
      SupportGraph point = relaxation_.support();
      if (is_root && round >= next_heuristic_round) {
        round_to_tours(point);
        next_heuristic_round = 2 * round;
      }
      if (is_closed(problem)) return point;
      history.push_back(objective);
      const bool is_tailing_off =
          history.size() > patience &&
          objective - history[history.size() - 1 - patience] <
              (is_root ? root_tailing_off_share : node_tailing_off_share) * (cutoff() + 1 - objective);
      if ((!is_tailing_off || is_whole(point)) && pool_.separate(point, relaxation_) > 0) continue;
      if (is_priced || price(problem) == 0) return point;
    }
    return std::nullopt;
  }

  static bool is_whole(const SupportGraph& point) { return point.edges().size() == point.size(); }

  /// Raises the bound by the relaxation's duals. Returns how many edges it has added to a subproblem that is still
  /// open.
  Id price(Subproblem& problem) {
    ExactDuals duals = relaxation_.duals();
    auto priced = pricer_.price(duals);
    if (!priced) return 0;
    problem.bound = std::max(problem.bound, priced->bound);
    if (problem.decisions.empty()) best_.raise_bound(problem.bound);
    if (is_closed(problem)) return 0;
    const Id added = relaxation_.add_edges(priced->attractive);
    if (problem.decisions.empty() && !duals.is_ray()) root_.emplace(std::move(duals), std::move(*priced));
    return added;
  }

  /// By the reduced costs of the root, whenever there is a shorter tour.
  void eliminate_edges() {
    if (!root_ || std::exchange(eliminated_for_, best_.length()) == best_.length()) return;
    const ExactDuals& duals = root_->first;
    const Int128 threshold = EdgePricer::elimination_threshold(root_->second, best_.length());
    pricer_.eliminate(duals, threshold);
    relaxation_.drop_edges([&](Edge edge) { return duals.reduced_cost(edge) >= threshold / 2; });
  }

  /// Rounds the point to a tour, and now and then searches from there among the edges that the point uses.
  void round_to_tours(const SupportGraph& point) {
    std::vector<WeightedEdge> ranked(point.edges().begin(), point.edges().end());
    std::ranges::stable_sort(ranked, std::greater{}, &WeightedEdge::weight);
    std::vector<Edge> wanted;
    Neighbours nearby(instance_.size());
    for (const auto [u, v, x] : ranked) {
      if (!instance_.is_open(u, v)) continue;
      wanted.push_back({u, v});
      nearby[u].push_back(v);
      nearby[v].push_back(u);
    }
    const Tour tour = build_tour(instance_, wanted, context_);
    best_.offer(tour);
    if (!settings_.heuristics) return;
    for (Id u = 0; u < instance_.size(); ++u) {
      for (const Id v : neighbours_[u]) {
        if (nearby[u].size() < support_neighbours && std::ranges::count(nearby[u], v) == 0) nearby[u].push_back(v);
      }
    }
    ++roundings_;
    const bool is_thorough = std::has_single_bit(roundings_) || roundings_ % thorough_search_interval == 0;
    chained_lin_kernighan(instance_, nearby, tour, is_thorough ? thorough_kicks_per_city * instance_.city_count() : 0,
                          random_, best_, context_);
  }

  void split(const Subproblem& problem, const Cut& cut, std::array<double, 2> estimates) {
    for (const Id side : {0U, 1U}) {
      Subproblem& child = open_.emplace(estimates[side], problem)->second;
      child.decisions.push_back({&cut, side == 0});
    }
  }

  static bool is_decided(const Subproblem& problem, const Cut* cut) {
    return std::ranges::count(problem.decisions, cut, &BranchingDecision::cut) > 0;
  }

  /// Strong branching. Returns false if the point gives nothing to branch on.
  bool branch_on_fractions(const Subproblem& problem, const SupportGraph& point) {
    std::vector<const Cut*> candidates = pool_.branching_candidates(point, relaxation_);
    std::erase_if(candidates, [&](const Cut* cut) { return is_decided(problem, cut); });
    if (candidates.empty()) return false;
    const double objective = relaxation_.objective();
    const auto reached = relaxation_.strong_branch(candidates, cutoff());
    const double floor = min_branching_gain_share * std::abs(cutoff() - objective);
    const auto chosen = std::ranges::max_element(reached, {}, [&](std::array<double, 2> both) {
      return std::max(both[0] - objective, floor) * std::max(both[1] - objective, floor);
    });
    split(problem, *candidates[static_cast<std::size_t>(chosen - reached.begin())], *chosen);
    return true;
  }

  /// For when floating point cannot tell tours apart. Once all edges are decided, they are one tour at most.
  void branch_on_any_edge(const Subproblem& problem, const std::optional<SupportGraph>& point) {
    std::vector<Edge> taken;
    const auto is_undecided = [&](Id u, Id v) {
      if (!instance_.is_open(u, v)) return false;
      const Cut& cut = pool_.keep({{{std::min(u, v), std::max(u, v)}}});
      const auto decision = std::ranges::find(problem.decisions, &cut, &BranchingDecision::cut);
      if (decision == problem.decisions.end()) {
        split(problem, cut, {static_cast<double>(problem.bound), static_cast<double>(problem.bound)});
        return true;
      }
      if (decision->is_twice) taken.push_back({u, v});
      return false;
    };
    if (point &&
        std::ranges::any_of(point->edges(), [&](const WeightedEdge& edge) { return is_undecided(edge.u, edge.v); }))
      return;
    const bool is_settled = taken.size() + instance_.fixed_edges().size() >= instance_.size();
    for (Id u = 0; u < instance_.size() && !is_settled; ++u) {
      for (Id v = 0; v < u; ++v) {
        if (is_undecided(u, v)) return;
      }
    }
    best_.offer(build_tour(instance_, taken, context_));
  }

  const Instance& instance_;
  const Neighbours& neighbours_;
  CutSettings settings_;
  Incumbent& best_;
  Context& context_;
  CutPool pool_;
  Relaxation relaxation_;
  EdgePricer pricer_;
  Random random_{2};

  std::multimap<double, Subproblem> open_;  ///< By an estimate of the bound to come.
  std::optional<std::pair<ExactDuals, EdgePricer::Result>> root_;
  Length eliminated_for_ = largest<Length>;
  std::uint64_t roundings_ = 0;
};

}  // namespace

void branch_and_cut(const Instance& instance, const Neighbours& neighbours, CutSettings settings, Incumbent& best,
                    Context& context) {
  if (!best.is_optimal() && !context.must_stop()) BranchAndCut(instance, neighbours, settings, best, context).run();
}

}  // namespace netopt::tour
