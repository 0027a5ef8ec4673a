// `solve` and `verify` for knapsacks.
#pragma once

#include <optional>
#include <string>

#include <netopt/ilp/knapsack.hpp>

#include "problem_file.hpp"
#include "solve_settings.hpp"

namespace netopt {

/// The arguments that pose a knapsack problem.
class KnapsackSource {
 public:
  explicit KnapsackSource(ProblemFile& file) : file_(file) {}

  void declare(Arguments& arguments);
  /// Refuses the options that are for other problems.
  KnapsackProblem read();

 private:
  ProblemFile& file_;
  std::optional<std::int64_t> instance_;
  std::string copies_ = "1";
};

int solve_knapsack(const KnapsackProblem& problem, SolveSettings& settings);
int verify_knapsack(const KnapsackProblem& problem, const std::string& solution_file);

}  // namespace netopt
