#pragma once

#include "command_line.hpp"

namespace netopt {

/// Races whole processes on MPS and LP files: the netopt command beside other solvers.
Action race_programs(Arguments& arguments);

}  // namespace netopt
