#pragma once

#include <string>

#include <netopt/graph/problem_kind.hpp>
#include <netopt/planning/network_model.hpp>

#include "request/job.hpp"

namespace netopt::job {

/// Writes the model as a DIMACS file that means the same to other programs, and warns where it cannot.
void write_as_dimacs(const Job& job, const NetworkModel& model, ProblemKind kind, const std::string& file);

}  // namespace netopt::job
