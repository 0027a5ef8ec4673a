// The start and the trace of the textbook methods for networks.
#pragma once

#include <string>
#include <vector>

#include <netopt/classic/network_steps.hpp>

#include "request/job.hpp"

namespace netopt::job {

/// Ends the job's reading. `names` has one for each node, or fewer.
classic::NetworkOptions textbook_options(Job& job, const Network& network, std::vector<std::string> names);

}  // namespace netopt::job
