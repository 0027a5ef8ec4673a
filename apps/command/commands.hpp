// Each subcommand declares its arguments, and returns what to do with them.
#pragma once

#include <netopt/ip/options.hpp>

#include "command_line.hpp"

namespace netopt {

Action solve_command(Arguments& arguments);
Action generate_command(Arguments& arguments);
Action verify_command(Arguments& arguments);
Action convert_command(Arguments& arguments);

void declare_interior_point_flags(Arguments& arguments, InteriorPointOptions& options);

}  // namespace netopt
