#include <sstream>

#include "lemon_solver.hpp"
#include "races.hpp"
#include "timing.hpp"

namespace netopt {
namespace {

std::vector<double> factors_of(const RaceOptions& options) {
  std::vector<double> factors;
  std::istringstream list(options.quadratic_factors);
  for (std::string word; std::getline(list, word, ',');) {
    const auto factor = Decimal::parse(word);
    if (!factor)
      throw InvalidInput(fmt::format("--qfactor: expected numbers with commas between, but found '{}'", word));
    factors.push_back(factor->to_double());
  }
  return factors;
}

Problem with_quadratic_costs(Problem problem, double factor, const RaceOptions& options) {
  draw_quadratic_costs(problem, {.factor = factor, .share = options.quadratic_share});
  return problem;
}

/// Solves, and counts the work of the interior-point method.
struct TracedSolve {
  std::int64_t iterations = 0;
  std::int64_t cg_iterations = 0;
  FlowResult result;

  void run(const Problem& problem, FlowOptions options) {
    cg_iterations = 0;
    options.method = FlowMethod::interior_point;
    options.interior_point.trace = [&](const IterationRecord& record) {
      iterations = record.iteration;
      cg_iterations += record.cg_iterations;
    };
    result = solve(problem, options);
  }
};

void require_close(double found, double expected, double tolerance) {
  if (is_close(found, expected, tolerance)) return;
  throw Error(fmt::format("the objectives differ: {} against {}", found, expected));
}

}  // namespace

void race_quadratic(const RaceOptions& options) {
  std::vector<std::string> header{"Instance",      "Qfactor",   "LEMON's best, linear", "netopt", "Iterations",
                                  "CG iterations", "Time ratio"};
  if (options.with_clp) header.insert(header.end(), {"Clp barrier", "Lead on Clp"});
  print_header(header);

  std::vector<double> ratios;
  const std::vector<double> factors = factors_of(options);
  for (const std::string& instance : expand_lists(options.instances)) {
    const Problem linear = load(instance);
    const LemonSolver lemon(linear);
    std::vector<Problem> problems;
    std::vector<TracedSolve> solves(factors.size());
    std::vector<std::function<void()>> contestants{[&] { static_cast<void>(lemon.solve(FlowMethod::network_simplex)); },
                                                   [&] { static_cast<void>(lemon.solve(FlowMethod::cost_scaling)); }};
    for (std::size_t i = 0; i < factors.size(); ++i) {
      problems.push_back(with_quadratic_costs(linear, factors[i], options));
      contestants.emplace_back([&, i] { solves[i].run(problems[i], options.netopt); });
    }
    const std::vector<double> seconds = median_seconds(contestants, options.repeats, options.patience);

    for (std::size_t i = 0; i < factors.size(); ++i) {
      const FlowResult& result = solves[i].result;
      if (result.status != Status::optimal || !result.objective) throw Error(instance + ": " + result.message);
      const double best = std::min(seconds[0], seconds[1]);
      ratios.push_back(seconds[2 + i] / best);
      std::vector<std::string> row{
          label_of(instance),     fmt::to_string(factors[i]),           figure(best),
          figure(seconds[2 + i]), std::to_string(solves[i].iterations), std::to_string(solves[i].cg_iterations),
          figure(ratios.back())};
      if (options.with_clp) {
        const Timed clp = solve_with_clp(problems[i]);
        require_close(clp.objective, result.objective->to_double(), 1e-5);
        row.insert(row.end(), {figure(clp.seconds), figure(clp.seconds / seconds[2 + i])});
      }
      print_row(row);
    }
  }
  print_mean("Time ratio", ratios);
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
    for (const double factor : factors_of(options)) {
      const Problem problem = with_quadratic_costs(load(instance), factor, options);
      const double optimum = optimum_of(solve(problem, options.netopt)).to_double();
      std::vector<TracedSolve> solves(systems.size());
      std::vector<std::function<void()>> contestants;
      for (std::size_t i = 0; i < systems.size(); ++i) {
        FlowOptions fixed = options.netopt;
        fixed.interior_point.linear_system = systems[i];
        fixed.limits.seconds = options.patience;
        contestants.emplace_back([&, i, fixed] { solves[i].run(problem, fixed); });
      }
      const std::vector<double> seconds = median_seconds(contestants, options.repeats, options.patience);

      std::vector<std::string> row{label_of(instance), fmt::to_string(factor)};
      double best = HUGE_VAL;
      for (std::size_t i = 0; i < systems.size(); ++i) {
        const FlowResult& result = solves[i].result;
        if (result.status != Status::optimal) {
          row.push_back(result.status == Status::limit ? fmt::format("over {}", options.patience) : "failed");
          continue;
        }
        require_close(result.objective.value_or(0).to_double(), optimum, 2e-8);
        row.push_back(fmt::format("{} ({}, {})", figure(seconds[i]), solves[i].iterations, solves[i].cg_iterations));
        if (i > 0) best = std::min(best, seconds[i]);
      }
      row.push_back(figure(seconds.front() / best));
      print_row(row);
    }
  }
}

}  // namespace netopt
