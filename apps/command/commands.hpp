// Each subcommand declares its arguments, and returns what to do with them.
#pragma once

#include "command_line.hpp"

namespace netopt {

Action solve_command(Arguments& arguments);
Action generate_command(Arguments& arguments);
Action verify_command(Arguments& arguments);
Action convert_command(Arguments& arguments);

}  // namespace netopt
