// Tours. Those of TSPLIB files are a kind of their own, since no option for tables or roads applies to them.
#include <netopt/report/tour.hpp>

#include <fmt/format.h>

#include <memory>
#include <utility>

#include <netopt/classic/integer.hpp>
#include <netopt/core/error.hpp>
#include <netopt/routing/solve_tour.hpp>

#include "kinds/registry.hpp"
#include "network/network_settings.hpp"
#include "output/search_summary.hpp"
#include "output/step_text.hpp"
#include "tour/posed_tour.hpp"

namespace netopt::job {
namespace {

auto with_true_lengths(const TourFile& file, auto solution) {
  if (solution.objective) solution.objective = file.true_length(*solution.objective);
  if (solution.bound) solution.bound = file.true_length(*solution.bound);
  return solution;
}

class TourAnswer : public Answer {
 public:
  TourAnswer(PosedTour tour, TourResult result)
      : Answer(outcome_of(with_true_lengths(tour.file, result))), tour_(std::move(tour)), result_(std::move(result)) {}

  void write(std::ostream& out, Output output) const override {
    const TourFile& file = tour_.file;
    switch (output) {
      case Output::summary: summarize(out); break;
      case Output::json_summary: write_json(out, file, result_, {}, json_options(output)); break;
      case Output::json: write_json(out, file, result_, tour_.route(result_.order), json_options(output)); break;
      case Output::csv: write_csv(out, file, result_); break;
      case Output::sol: write_tsplib_tour(out, file, result_); break;
      case Output::report: write_report(out, file, result_, tour_.route(result_.order)); break;
      default: refuse(output);
    }
  }

 private:
  void summarize(std::ostream& out) const {
    constexpr std::size_t most_stops = 20;
    const auto name = [&](City city) { return printable(tour_.file.site_of(city).name); };
    const TourProblem& problem = tour_.file.problem;
    write_row(out, problem.is_open() ? "route" : "tour", counted(tour_.file.stops.size(), "stop"));
    write_search_outcome(out, with_true_lengths(tour_.file, result_));
    if (!result_.order.empty()) write_row(out, "order", listed(result_.order, name, most_stops));
    // Enlarged coordinates give distances that are whole in their units.
    const double rounding = tour_.file.exponent == 0 ? problem.rounding() : tour_.file.true_length(0.5).to_double();
    if (rounding > 0) write_row(out, "rounded", fmt::format("distances by up to {:.2g}", rounding));
    write_search_effort(out, result_, read_seconds);
  }

  PosedTour tour_;
  TourResult result_;
};

void trace_tree(const TourProblem& problem, const TourResult& first, const Limits& limits,
                const Observer<std::string_view>& trace) {
  const auto edge_text = [](classic::TourEdge edge) { return position_text(edge.from) + "-" + position_text(edge.to); };
  const auto choice_text = [&](const classic::EdgeChoice& choice) {
    return (choice.is_used ? "with " : "without ") + edge_text(choice.edge);
  };
  classic::TourTreeOptions options{.limits = limits};
  if (const auto length = first.objective.value_or(0).in_units(problem.exponent()); length && first.objective)
    options.best = static_cast<std::int64_t>(*length);
  std::string start = fmt::format("{} gives {}\n", name_of(first.method), first.objective.value_or(0).to_string());
  classic::tour_tree(problem, options, [&](const classic::TourStep& step) {
    std::string text =
        fmt::format("{}{}: {}", std::exchange(start, ""),
                    step.path.empty() ? "root" : listed(step.path, choice_text, most_in_a_step), name_of(step.fate));
    if (!step.edges.empty())
      text += fmt::format("  bound {}  {}", Decimal(step.bound, problem.exponent()).to_string(),
                          set_text(step.edges, edge_text));
    trace(text);
  });
}

void trace_search(const Job& job, const TourProblem& problem, const Limits& limits) {
  if (problem.is_open() || problem.has_forbidden_legs())
    throw InvalidInput("--trace shows the tree only for a tour that comes back and may take any leg");
  const bool is_symmetric = problem.is_symmetric();
  const std::string_view method = name_of(is_symmetric ? TourMethod::one_tree : TourMethod::assignment);
  if (job.solving().method != method)
    throw InvalidInput("for this tour, --trace shows the tree of --method " + std::string(method));
  const TourMethod heuristic = is_symmetric ? TourMethod::nearest_neighbour : TourMethod::patching;
  trace_tree(problem, netopt::solve(problem, {heuristic, limits}), limits, job.step_trace());
}

ProgressCallback in_true_lengths(const ProgressCallback& show, const TourFile& file) {
  if (!show) return {};
  return [show, unit = file.true_length(1).to_double()](Progress progress) {
    if (progress.objective) *progress.objective *= unit;
    if (progress.bound) *progress.bound *= unit;
    show(progress);
  };
}

std::unique_ptr<Answer> solve_tour(Job& job) {
  PosedTour tour = read_tour(job);
  const Limits limits = job.finish_reading();
  if (job.solving().trace) trace_search(job, tour.file.problem, limits);
  TourOptions options{.method = job.solving().method_among<TourMethod>(), .limits = limits};
  options.progress = in_true_lengths(job.progress(), tour.file);
  TourResult result;
  if (tour.obstacle.empty()) {
    result = netopt::solve(tour.file.problem, options);
  } else {
    result.status = Status::infeasible;
    result.verified = true;  // As is every row of the table of distances.
    result.guarantee = Guarantee::exact;
    result.message = printable(tour.obstacle);
  }
  return std::make_unique<TourAnswer>(std::move(tour), std::move(result));
}

Verification verify_tour(Job& job, const Source& saved) {
  const PosedTour tour = read_tour(job);
  const TourSolution solution = read_solution(job.open(saved), tour.file);
  const bool claims_none = solution.status == Status::infeasible;
  Verdict verdict{
      .proved = claims_none, .exact = claims_none, .guarantee = claims_none ? Guarantee::exact : Guarantee::none};
  if (tour.obstacle.empty()) {
    verdict = check(tour.file.problem, solution);
  } else if (!verdict.proved) {
    verdict.flaw = printable(tour.obstacle);
  }
  return search_verification(verdict, with_true_lengths(tour.file, solution));
}

bool asks_for_tour(Job& job) {
  return job.settings<NetworkSettings>().question == Question::tour || !job.settings<TourSettings>().stops.empty();
}

}  // namespace

Kind tsplib_kind() {
  return {.name = "tsplib",
          .noun = "a TSPLIB file",
          .content = "a tour problem",
          .recognizes = [](Job& job) { return job.format() == FileFormat::tsplib; },
          .shared_options = {"trace", "problem", "source", "target", "report"},
          .extensions = {".json", ".tour", ".sol", ".csv"},
          .solve = solve_tour,
          .verify = verify_tour};
}

Kind tour_kind() {
  return {.name = "tour",
          .noun = "a tour",
          .plural = "tours",
          .recognizes = asks_for_tour,
          .declare = [](Declarations& options) { options.group<TourSettings>(); },
          .shared_options = {"trace", "problem", "source", "target", "report", "nodes", "column", "decimal-mark",
                             "layout", "zero-cells", "undirected"},
          .methods = {"tours: branch-and-cut, local-search, nearest-neighbour, patching, assignment, one-tree"},
          .extensions = {".json", ".tour", ".sol", ".csv"},
          .solve = solve_tour,
          .verify = verify_tour};
}

}  // namespace netopt::job
