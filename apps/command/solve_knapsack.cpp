#include "solve_knapsack.hpp"

#include <netopt/io/knapsack.hpp>
#include <netopt/solve/knapsack.hpp>

#include "files.hpp"
#include "network_steps.hpp"
#include "progress.hpp"
#include "search_summary.hpp"

namespace netopt {
namespace {

void print_packing(const KnapsackProblem& problem, const std::vector<std::int64_t>& packed) {
  std::vector<std::size_t> items;
  Decimal weight;
  for (std::size_t i = 0; i < packed.size(); ++i) {
    if (packed[i] > 0) items.push_back(i);
    weight = weight + (problem.items[i].weight * packed[i]);
  }
  const auto with_copies = [&](std::size_t i) {
    return packed[i] == 1 ? std::to_string(i + 1) : fmt::format("{} ({} times)", i + 1, packed[i]);
  };
  print_row("weight", weight.to_string());
  print_row("packed",
            items.empty() ? "nothing" : (items.size() == 1 ? "item " : "items ") + listed(items, with_copies));
}

}  // namespace

void KnapsackSource::declare(Arguments& arguments) {
  arguments.heading(knapsacks_heading);
  arguments.text("--copies", copies_, "N", "How often an item may be packed, unless its line says, or 'unlimited' [1]");
  arguments.number("--instance", instance_, "Which of the file's knapsacks, if it has several");
}

KnapsackProblem KnapsackSource::read() {
  file_.admit_only("a knapsack", {"--copies", "--instance", "--trace"});
  KnapsackFileOptions options{.instance = instance_, .copies = Decimal::parse(copies_).value_or(-1).to_integer()};
  if (options.copies.value_or(-1) < 0) {
    if (copies_ != "unlimited")
      throw InvalidInput(fmt::format("--copies: expected a count or 'unlimited', but found '{}'", copies_));
    options.copies.reset();
  }
  return read_knapsack(file_.input(), options);
}

int solve_knapsack(const KnapsackProblem& problem, SolveSettings& settings) {
  if (settings.trace && settings.method != "dynamic-programming")
    throw InvalidInput("--trace shows the table of --method dynamic-programming");
  if (settings.trace) print_knapsack_table(problem);
  settings.finish_reading();
  const KnapsackResult result = [&] {
    ProgressLine progress;
    return solve(problem, {settings.method_among<KnapsackMethod>(), settings.options.limits, progress.callback()});
  }();
  if (settings.json) {
    write_json(std::cout, result, {.evidence = false, .read_seconds = settings.read_seconds});
  } else {
    print_row("knapsack",
              fmt::format("{}, capacity {}", counted(problem.items.size(), "item"), problem.capacity.to_string()));
    print_search_outcome(result);
    if (result.objective) print_packing(problem, result.packed);
    print_search_effort(result, "packing", settings.read_seconds);
  }
  std::cout.flush();
  if (!settings.output.empty()) {
    replace_file(settings.output, [&](std::ostream& out) {
      extension_of(settings.output) == ".csv" ? write_csv(out, problem, result)
                                              : write_json(out, result, {.read_seconds = settings.read_seconds});
    });
  }
  return exit_code(result.status);
}

int verify_knapsack(const KnapsackProblem& problem, const std::string& solution_file) {
  const KnapsackSolution solution = read_json<KnapsackSolution>(open_input(solution_file));
  return print_search_verdict(check(problem, solution), solution);
}

}  // namespace netopt
