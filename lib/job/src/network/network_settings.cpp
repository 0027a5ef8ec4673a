#include "network/network_settings.hpp"

namespace netopt::job {

void NetworkSettings::declare(Declarations& options) {
  constexpr const char* heading = "Problems on networks";
  options.section(heading, {Task::solve, Task::verify});
  options.choice("problem", question, "What to find, if not what the file asks for");
  options.section(heading, {Task::solve, Task::verify, Task::scenarios});
  options.choice("balance", balance,
                 "Whether all supply must go and all demand be met, a surplus may stay at its sources, or as much "
                 "as possible is shipped");
  options.section(heading, {Task::solve, Task::verify});
  options.list(
      "source", sources, "NODES",
      "Where paths, flow, an arborescence or an open route start, by name or number. Several have commas between");
  options.list(
      "target", targets, "NODES",
      "Where paths, flow or an open route end. Several sources or targets give a table of distances. In a minimum-cost "
      "flow, both ask for the greatest flow at least cost");
  options.flag("maximize", maximize, "Find the dearest assignment");
  options.flag("unequal-sides", unequal_sides, "Assign only the smaller side");
  options.input("quadratic", quadratic, "Quadratic costs: listed in a .qfc file, or drawn as a .qdr file says");
  options.choice("qrule", quadratic_rule, "What the factor of a .qdr file multiplies");
  options.section(heading);
  options.input("commodities", commodities,
                "A table of the supplies and demands of several commodities that share the network");
  options.output("output-nodes", nodes_output, "Write a table of the nodes, with what passes, stays and is missing");
  options.output("output-routes", routes_output, "Write a table of the flow split into routes");
}

void FlowSettings::declare(Declarations& options) {
  InteriorPointOptions& interior = flow.interior_point;
  options.section("Interior point: linear systems");
  LinearSystemOptions& system = interior.linear_system;
  options.choice("preconditioner", system.preconditioner, "For the conjugate gradients");
  options.choice("tree", system.tree, "How a tree or BCT is built");
  options.number("diagonal-share", system.diagonal_share,
                 "Of the other arcs' weight, in tree-diagonal and bct-diagonal");
  options.number("system-tolerance", system.tolerance, "The error of a system, as a share of what is affordable");
  options.number("seed", system.seed, "For approximate-cholesky");
  options.flag("sift-arcs", interior.sift_arcs, "On a dense network, start with the cheap arcs alone");

  options.section("Interior point: steps");
  options.choice("direction", interior.direction, "Which variables take Newton steps");
  options.choice("centering", interior.centering, "Where a step aims");
  options.number("corrections", interior.corrections, "The most corrector steps in an iteration");
  options.choice("barrier-rule", interior.barrier_rule, "How barrier steps choose mu");
  options.number("barrier-factor", interior.barrier_factor, "For the constant rule");
  options.number("initial-barrier", interior.initial_barrier, "The first mu of barrier steps");
  options.choice("step-mode", interior.step_mode, "Primal and dual step lengths");
  options.number("step-factor", interior.step_factor, "How far a step goes towards the boundary");
  options.number("trial-step-factor", interior.trial_step_factor, "The same for the predictor");
  options.flag("dynamic-step", interior.dynamic_step, "Stay further from the boundary when steps are short");
  options.flag("project-steps", interior.project_steps, "Step past the few arcs that block, and put them back");

  options.section("Interior point: the start");
  InteriorStartOptions& start = interior.start;
  options.choice("start-potentials", start.potentials, "Rules Y0 to Y3, or the linear optimum");
  options.choice("start-flows", start.flows, "Rules X0 to X4");
  options.choice("start-slacks", start.slacks, "Rules S0 to S3, the last of which sets the flows too");
  options.number("potential-threshold", start.potential_threshold, "For the Y rules [from the data]");
  options.number("flow-threshold", start.flow_threshold, "For the X rules [from the data]");
  options.number("slack-threshold", start.slack_threshold, "For the S rules [from the data]");

  options.section("Interior point: the end");
  options.number("gap-tolerance", interior.gap_tolerance, "Relative duality gap");
  options.number("feasibility-tolerance", interior.feasibility_tolerance, "Relative residuals");
  options.number("floor", interior.floor, "The least value of a positive variable");
  options.number("interior-iterations", interior.iteration_limit, "The most interior-point iterations");
  options.number("stall-factor", interior.stall_factor, "Progress means that some error falls by this factor");
  options.number("stall-iterations", interior.stall_iterations, "Fail after so many iterations without progress");

  options.section("For tests and measurements");
  options.choice("integer-bits", flow.narrowest_integers, "The narrowest integers to compute in");
  options.choice("instructions", flow.widest_instructions, "The widest vector instructions to use");
}

}  // namespace netopt::job
