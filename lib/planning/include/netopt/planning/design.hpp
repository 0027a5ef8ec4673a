// The integer program behind a network with fixed costs or minimum lots. docs/network-design.md describes it.
#pragma once

#include <netopt/lp/program.hpp>
#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

namespace netopt {

/// Column i is the flow on lane i, and row i the balance of site i. The last columns say what is open: first the sites
/// with a fixed cost, and then the lanes with a fixed cost or a minimum lot. Throws `InvalidInput` for what a design
/// cannot have, for an unlimited cycle of negative cost, and for `ship_most`.
Program to_program(const NetworkModel& model, Balance balance = Balance::exact);

}  // namespace netopt
