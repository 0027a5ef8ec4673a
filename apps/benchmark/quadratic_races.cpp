#include <sstream>

#include "peer_times.hpp"
#include "python_peers.hpp"
#include "races.hpp"
#include "timing.hpp"

namespace netopt {
namespace {

/// Each side is within 1e-8 by its own measure, and the peers' measures scale with the data.
constexpr double qp_objective_tolerance = 1e-7;

std::vector<QuadraticDraw> draws_of(const RaceOptions& options) {
  std::vector<QuadraticDraw> draws;
  std::istringstream list(options.quadratic_factors);
  for (std::string word; std::getline(list, word, ',');) {
    const auto factor = Decimal::parse(word);
    if (!factor)
      throw InvalidInput(fmt::format("--qfactor: expected numbers with commas between, but found '{}'", word));
    draws.emplace_back(options.quadratic).factor = factor->to_double();
  }
  if (draws.empty()) throw InvalidInput("--qfactor: expected at least one number");
  return draws;
}

/// Solves, and counts the iterations of conjugate gradients.
struct TracedSolve {
  std::int64_t cg_iterations = 0;
  FlowResult result;

  void run(const Problem& problem, FlowOptions options) {
    cg_iterations = 0;
    options.interior_point.trace = [&](const IterationRecord& record) { cg_iterations += record.cg_iterations; };
    result = solve(problem, options);
  }
};

void require_close(double found, double expected, double tolerance) {
  if (is_close(found, expected, tolerance)) return;
  throw Error(fmt::format("the objectives differ: {} against {}", found, expected));
}

/// Prints a row for each instance and factor, and then the means of each factor.
class QuadraticRace {
 public:
  explicit QuadraticRace(const RaceOptions& options) : options_(options) {
    for (const QuadraticDraw& draw : draws_of(options)) series_.push_back({.draw = draw});
    if (options.with_qp_solvers) qp_solvers_.emplace("quadratic");
  }

  void add(const std::string& instance) {
    const Problem linear = load(instance);
    const PeerTimes lemon(lemon_peers(linear), options_);
    for (Series& series : series_) add_row(instance, with_quadratic_costs(linear, series.draw), lemon, series);
  }

  void print_means() const {
    for (const Series& series : series_) {
      series.to_lemon.print(fmt::format("Time ratio at qfactor {}", series.draw.factor));
      series.on_qp_solvers.print(fmt::format("Lead on the best QP solver at qfactor {}", series.draw.factor));
    }
  }

 private:
  /// The rows of one factor.
  struct Series {
    QuadraticDraw draw;
    Comparison to_lemon{Comparison::Kind::time_ratio};
    Comparison on_qp_solvers{Comparison::Kind::lead};
  };

  void add_row(const std::string& instance, const Problem& problem, const PeerTimes& lemon, Series& series) {
    TracedSolve ours;
    const double seconds =
        median_seconds({[&] { ours.run(problem, options_.netopt); }}, options_.repeats, options_.patience).front();
    const FlowResult& result = ours.result;
    const std::string place = fmt::format("{} at qfactor {}", instance, series.draw.factor);
    if (result.status != Status::optimal || !result.verified)
      throw Error(fmt::format("{}: no optimum is proved, but {}: {}", place, name_of(result.status), result.message));

    Cells row{{"Instance", label_of(instance)},
              {"Arcs", std::to_string(problem.arc_count())},
              {"Qfactor", fmt::to_string(series.draw.factor)}};
    lemon.append_to(row);
    row.insert(row.end(), {{"netopt", figure(seconds)},
                           {"Method", std::string(name_of(result.method))},
                           {"Iterations", std::to_string(result.iterations)},
                           {"CG iterations", std::to_string(ours.cg_iterations)},
                           {"Time ratio", series.to_lemon.add(lemon.fastest(), seconds)}});
    if (qp_solvers_) {
      const PeerTimes times(qp_solvers_->on(problem), options_);
      times.require_objective(place, optimum_of(result), qp_objective_tolerance);
      times.append_to(row);
      row.emplace_back("Lead on best QP", series.on_qp_solvers.add(times.fastest(), seconds));
    }
    if (options_.with_clp) {
      const Timed clp = solve_with_clp(problem);
      require_close(clp.objective, optimum_of(result).to_double(), 1e-5);
      row.insert(row.end(), {{"Clp barrier", figure(clp.seconds)}, {"Lead on Clp", figure(clp.seconds / seconds)}});
    }
    rows_.print(row);
  }

  const RaceOptions& options_;
  std::vector<Series> series_;
  std::optional<PythonPeers> qp_solvers_;
  RowPrinter rows_;
};

}  // namespace

void race_quadratic(const RaceOptions& options) {
  QuadraticRace race(options);
  for (const std::string& instance : expand_lists(options.instances)) race.add(instance);
  race.print_means();
}

void race_preconditioners(const RaceOptions& options) {
  std::vector<LinearSystemOptions> systems;
  std::vector<std::string> header{"Instance", "Qfactor"};
  for (std::size_t i = 0; i < Names<Preconditioner>::values.size(); ++i) {
    const auto kind = static_cast<Preconditioner>(i);
    systems.push_back({.preconditioner = kind});
    header.emplace_back(name_of(kind));
    if (kind < Preconditioner::tree || kind > Preconditioner::bct_diagonal) continue;
    systems.push_back({.preconditioner = kind, .tree = TreeRule::prim});
    header.push_back(header.back() + ", Prim");
  }
  header.emplace_back("auto / best");
  print_header(header);

  for (const std::string& instance : expand_lists(options.instances)) {
    for (const QuadraticDraw& draw : draws_of(options)) {
      const Problem problem = with_quadratic_costs(load(instance), draw);
      const double optimum = optimum_of(solve(problem, options.netopt)).to_double();
      std::vector<TracedSolve> solves(systems.size());
      std::vector<std::function<void()>> contestants;
      for (std::size_t i = 0; i < systems.size(); ++i) {
        FlowOptions fixed = options.netopt;
        fixed.method = FlowMethod::interior_point;
        fixed.interior_point.linear_system = systems[i];
        fixed.limits.seconds = options.patience;
        contestants.emplace_back([&, i, fixed] { solves[i].run(problem, fixed); });
      }
      const std::vector<double> seconds = median_seconds(contestants, options.repeats, options.patience);

      std::vector<std::string> row{label_of(instance), fmt::to_string(draw.factor)};
      double best = HUGE_VAL;
      for (std::size_t i = 0; i < systems.size(); ++i) {
        const FlowResult& result = solves[i].result;
        if (result.status != Status::optimal) {
          row.push_back(result.status == Status::limit ? fmt::format("over {}", options.patience) : "failed");
          continue;
        }
        require_close(result.objective.value_or(0).to_double(), optimum, 2e-8);
        row.push_back(fmt::format("{} ({}, {})", figure(seconds[i]), result.iterations, solves[i].cg_iterations));
        if (i > 0) best = std::min(best, seconds[i]);
      }
      row.push_back(figure(seconds.front() / best));
      print_row(row);
    }
  }
}

}  // namespace netopt
