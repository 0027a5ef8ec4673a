// Knapsacks, in .kp files and Pisinger's collections.
#include <netopt/io/knapsack.hpp>

#include <fmt/format.h>

#include <memory>
#include <utility>

#include <netopt/classic/integer.hpp>
#include <netopt/core/error.hpp>
#include <netopt/solve/knapsack.hpp>

#include "kinds/registry.hpp"
#include "output/search_summary.hpp"
#include "output/step_text.hpp"

namespace netopt::job {
namespace {

struct KnapsackSettings {
  std::string copies = "1";
  std::optional<std::int64_t> instance;

  void declare(Declarations& options) {
    options.section("Knapsacks", {Task::solve, Task::verify});
    options.text("copies", copies, "N", "How often an item may be packed, unless its line says, or 'unlimited' [1]");
    options.number("instance", instance, "Which of the file's knapsacks, if it has several");
  }
};

void write_packing(std::ostream& out, const KnapsackProblem& problem, const std::vector<std::int64_t>& packed) {
  std::vector<std::size_t> items;
  Decimal weight;
  for (std::size_t i = 0; i < packed.size(); ++i) {
    if (packed[i] > 0) items.push_back(i);
    weight = weight + (problem.items[i].weight * packed[i]);
  }
  const auto with_copies = [&](std::size_t i) {
    return packed[i] == 1 ? std::to_string(i + 1) : fmt::format("{} ({} times)", i + 1, packed[i]);
  };
  write_row(out, "weight", weight.to_string());
  write_row(out, "packed",
            items.empty() ? "nothing" : (items.size() == 1 ? "item " : "items ") + listed(items, with_copies));
}

class KnapsackAnswer : public Answer {
 public:
  KnapsackAnswer(KnapsackProblem problem, KnapsackResult result)
      : Answer(outcome_of(result)), problem_(std::move(problem)), result_(std::move(result)) {}

  void write(std::ostream& out, Output output) const override {
    switch (output) {
      case Output::summary:
        write_row(
            out, "knapsack",
            fmt::format("{}, capacity {}", counted(problem_.items.size(), "item"), problem_.capacity.to_string()));
        write_search_outcome(out, result_);
        if (result_.objective) write_packing(out, problem_, result_.packed);
        write_search_effort(out, result_, read_seconds);
        break;
      case Output::json_summary:
      case Output::json: write_json(out, result_, json_options(output)); break;
      case Output::csv: write_csv(out, problem_, result_); break;
      default: refuse(output);
    }
  }

 private:
  KnapsackProblem problem_;
  KnapsackResult result_;
};

KnapsackProblem pose_knapsack(Job& job) {
  const auto [copies, instance] = job.settings<KnapsackSettings>();
  KnapsackFileOptions options{.instance = instance, .copies = Decimal::parse(copies).value_or(-1).to_integer()};
  if (options.copies.value_or(-1) < 0) {
    if (copies != "unlimited")
      throw InvalidInput(fmt::format("--copies: expected a count or 'unlimited', but found '{}'", copies));
    options.copies.reset();
  }
  return read_knapsack(job.input(), options);
}

void trace_table(const Job& job, const KnapsackProblem& problem) {
  if (job.solving().method != "dynamic-programming")
    throw InvalidInput("--trace shows the table of --method dynamic-programming");
  const auto trace = job.step_trace();
  const auto [profit, copies] = classic::knapsack_table(problem);
  for (std::size_t j = 0; j < profit.size(); ++j)
    trace(fmt::format("item {}  profit {}  copies {}", j + 1, vector_text(profit[j]), vector_text(copies[j])));
}

std::unique_ptr<Answer> solve_knapsack(Job& job) {
  KnapsackProblem problem = pose_knapsack(job);
  if (job.solving().trace) trace_table(job, problem);
  KnapsackResult result =
      netopt::solve(problem, {job.solving().method_among<KnapsackMethod>(), job.finish_reading(), job.progress()});
  return std::make_unique<KnapsackAnswer>(std::move(problem), std::move(result));
}

Verification verify_knapsack(Job& job, const Source& saved) {
  const KnapsackProblem problem = pose_knapsack(job);
  const auto solution = read_json<KnapsackSolution>(job.open(saved));
  return search_verification(check(problem, solution), solution);
}

}  // namespace

Kind knapsack_kind() {
  return {.name = "knapsack",
          .noun = "a knapsack",
          .plural = "knapsacks",
          .recognizes = [](Job& job) { return job.format() == FileFormat::kp; },
          .declare = [](Declarations& options) { options.group<KnapsackSettings>(); },
          .shared_options = {"trace"},
          .methods = {"knapsacks: core, dynamic-programming, branch-and-bound, greedy"},
          .extensions = {".json", ".csv"},
          .solve = solve_knapsack,
          .verify = verify_knapsack};
}

}  // namespace netopt::job
