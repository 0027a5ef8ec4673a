// A plan as one self-contained web page.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include <netopt/graph/problem_kind.hpp>
#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

namespace netopt {

/// Where an iterative method stood after one iteration. The figures are relative.
struct ConvergencePoint {
  double gap = 0;
  double primal_residual = 0;
  double dual_residual = 0;
};

struct ReportOptions {
  std::string title = "Plan";
  /// What the objective means: a cost, the value of a maximum flow, or a length.
  ProblemKind kind = ProblemKind::min_cost_flow;
  /// Shown in place of the plan's method, if not empty.
  std::string method{};
  std::vector<ConvergencePoint> convergence{};
};

void write_report(std::ostream& out, const NetworkModel& model, const Plan& plan, const ReportOptions& options = {});

}  // namespace netopt
