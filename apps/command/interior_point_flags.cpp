#include "commands.hpp"

namespace netopt {

void declare_interior_point_flags(Arguments& arguments, InteriorPointOptions& options) {
  arguments.heading("Interior point: linear systems");
  LinearSystemOptions& system = options.linear_system;
  arguments.choice("--preconditioner", system.preconditioner, "For the conjugate gradients");
  arguments.choice("--tree", system.tree, "How a tree or BCT is built");
  arguments.number("--diagonal-share", system.diagonal_share,
                   "Of the other arcs' weight, in tree-diagonal and bct-diagonal");
  arguments.number("--system-tolerance", system.tolerance, "The error of a system, as a share of what is affordable");
  arguments.number("--seed", system.seed, "For approximate-cholesky");
  arguments.flag("--sift-arcs,!--no-sift-arcs", options.sift_arcs,
                 "On a dense network, start with the cheap arcs alone [on]");

  arguments.heading("Interior point: steps");
  arguments.choice("--direction", options.direction, "Which variables take Newton steps");
  arguments.choice("--centering", options.centering, "Where a step aims");
  arguments.number("--corrections", options.corrections, "The most corrector steps in an iteration");
  arguments.choice("--barrier-rule", options.barrier_rule, "How barrier steps choose mu");
  arguments.number("--barrier-factor", options.barrier_factor, "For the constant rule");
  arguments.number("--initial-barrier", options.initial_barrier, "The first mu of barrier steps");
  arguments.choice("--step-mode", options.step_mode, "Primal and dual step lengths");
  arguments.number("--step-factor", options.step_factor, "How far a step goes towards the boundary");
  arguments.number("--trial-step-factor", options.trial_step_factor, "The same for the predictor");
  arguments.flag("--dynamic-step,!--no-dynamic-step", options.dynamic_step,
                 "Stay further from the boundary when steps are short [on]");

  arguments.heading("Interior point: the start");
  InteriorStartOptions& start = options.start;
  arguments.choice("--start-potentials", start.potentials, "Rules Y0 to Y3");
  arguments.choice("--start-flows", start.flows, "Rules X0 to X4");
  arguments.choice("--start-slacks", start.slacks, "Rules S0 to S3, the last of which sets the flows too");
  arguments.number("--potential-threshold", start.potential_threshold, "For the Y rules [from the data]");
  arguments.number("--flow-threshold", start.flow_threshold, "For the X rules [from the data]");
  arguments.number("--slack-threshold", start.slack_threshold, "For the S rules [from the data]");

  arguments.heading("Interior point: the end");
  arguments.number("--gap-tolerance", options.gap_tolerance, "Relative duality gap");
  arguments.number("--feasibility-tolerance", options.feasibility_tolerance, "Relative residuals");
  arguments.number("--floor", options.floor, "The least value of a positive variable");
  arguments.number("--interior-iterations", options.iteration_limit, "The most interior-point iterations");
  arguments.number("--stall-factor", options.stall_factor, "Progress means that some error falls by this factor");
  arguments.number("--stall-iterations", options.stall_iterations, "Fail after so many iterations without progress");
}

}  // namespace netopt
