#pragma once

#include <memory>

#include "output/answer.hpp"
#include "request/job.hpp"

namespace netopt::job {

/// Reads and solves a plan, a table of distances, or any problem on a plain network.
std::unique_ptr<Answer> solve_network(Job& job);

}  // namespace netopt::job
