#pragma once

#include <netopt/job/scenarios.hpp>

#include "job.hpp"

namespace netopt {

struct ScenarioOptions {
  Words methods{};
  double seconds = 0;
  std::string solutions{};
};

/// A job for each scenario and method.
std::vector<Job> scenario_jobs(const job::Scenarios& scenarios, const ScenarioOptions& options);

}  // namespace netopt
