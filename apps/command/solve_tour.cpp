#include "solve_tour.hpp"

#include <netopt/report/tour.hpp>
#include <netopt/routing/solve_tour.hpp>

#include "files.hpp"
#include "network_steps.hpp"
#include "program_summary.hpp"
#include "progress.hpp"
#include "search_summary.hpp"

namespace netopt {
namespace {

auto with_true_lengths(const TourFile& file, auto solution) {
  if (solution.objective) solution.objective = file.true_length(*solution.objective);
  if (solution.bound) solution.bound = file.true_length(*solution.bound);
  return solution;
}

TourResult solve_as_asked(const TourSource& source, const TourFile& file, const SolveSettings& settings) {
  TourOptions options{.method = settings.method_among<TourMethod>(), .limits = settings.options.limits};
  if (!source.obstacle().empty()) {
    TourResult result;
    result.status = Status::infeasible;
    result.verified = true;  // As is every row of the table of distances.
    result.message = printable(source.obstacle());
    return result;
  }
  ProgressLine line;
  if (ProgressCallback show = line.callback()) {
    options.progress = [show = std::move(show), unit = file.true_length(1).to_double()](Progress progress) {
      if (progress.objective) *progress.objective *= unit;
      if (progress.bound) *progress.bound *= unit;
      show(progress);
    };
  }
  return solve(file.problem, options);
}

void print_tour(const TourFile& file, const TourResult& result, double read_seconds) {
  print_row("tour", counted(file.stops.size(), "stop"));
  print_search_outcome(with_true_lengths(file, result));
  if (!result.order.empty())
    print_row("order", listed(result.order, [&](City city) { return printable(file.site_of(city).name); }, 20));
  print_search_effort(result, "tour", read_seconds);
}

}  // namespace

int solve_tour(TourSource& source, SolveSettings& settings) {
  const TourFile file = source.read(settings.options.threads);
  settings.finish_reading();
  if (settings.trace) {
    const bool is_symmetric = file.problem.is_symmetric();
    const std::string_view method = name_of(is_symmetric ? TourMethod::one_tree : TourMethod::assignment);
    if (settings.method != method)
      throw InvalidInput("for this tour, --trace shows the tree of --method " + std::string(method));
    const Limits& limits = settings.options.limits;
    print_tour_tree(file.problem,
                    solve(file.problem, {is_symmetric ? TourMethod::nearest_neighbour : TourMethod::patching, limits}),
                    limits);
  }
  const TourResult result = solve_as_asked(source, file, settings);
  if (settings.json) {
    write_json(std::cout, file, result, {}, {.evidence = false, .read_seconds = settings.read_seconds});
  } else {
    print_tour(file, result, settings.read_seconds);
  }
  std::cout.flush();

  const std::string extension = extension_of(settings.output);
  const bool needs_route = extension == ".json" || !settings.report.empty();
  const std::vector<Node> route = needs_route ? source.route(file, result.order) : std::vector<Node>();
  if (!settings.output.empty()) {
    replace_file(settings.output, [&](std::ostream& out) {
      if (extension == ".json") write_json(out, file, result, route, {.read_seconds = settings.read_seconds});
      if (extension == ".csv") write_csv(out, file, result);
      if (extension == ".tour" || extension == ".sol") write_tsplib_tour(out, file, result);
    });
  }
  if (!settings.report.empty())
    replace_file(settings.report, [&](std::ostream& out) { write_report(out, file, result, route); });
  return exit_code(result.status);
}

int verify_tour(TourSource& source, const std::string& solution_file) {
  const TourFile file = source.read(1);
  const TourSolution solution = read_solution(open_input(solution_file), file);
  const Verdict verdict = source.obstacle().empty() ? check(file.problem, solution)
                                                    : Verdict{.proved = solution.status == Status::infeasible,
                                                              .flaw = printable(source.obstacle())};
  return print_search_verdict(verdict, with_true_lengths(file, solution));
}

}  // namespace netopt
