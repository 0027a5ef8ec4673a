#pragma once

#include <netopt/planning/plan.hpp>

#include "../problem_file.hpp"
#include "job.hpp"

namespace netopt {

struct ScenarioOptions {
  std::string table{};
  Balance balance = Balance::exact;
  Words methods{};
  double seconds = 0;
  std::string solutions{};
};

/// A job for each scenario and method. They share the base network, and each starts from its optimum.
std::vector<Job> scenario_jobs(ProblemFile& base, const ScenarioOptions& options);

}  // namespace netopt
