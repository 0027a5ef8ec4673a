#pragma once

#include <netopt/graph/problem_kind.hpp>
#include <netopt/lp/program.hpp>
#include <netopt/planning/network_model.hpp>

namespace netopt {

/// The linear program with the same optimum. The kinds that have no supplies mark their terminals with 1 and -1.
Program program_of(const NetworkModel& model, ProblemKind kind);

}  // namespace netopt
