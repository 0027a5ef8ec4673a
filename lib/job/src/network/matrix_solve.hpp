// Plans and assignments whose lanes are a cost matrix. Only the cells that are in use become lanes.
#pragma once

#include <memory>

#include <netopt/report/plan.hpp>
#include <netopt/solve/transport.hpp>

#include "network/posed_network.hpp"
#include "output/answer.hpp"

namespace netopt::job {

/// The answer takes the matrix. Null, with the matrix left as it was, if it takes a network to solve the
/// problem or to explain why it has no plan.
std::unique_ptr<Answer> solve_on_matrix(LaneMatrix& matrix, const NetworkProblem& problem,
                                        const SolveOptions<TransportMethod>& options, const ReportOptions& report);

// These confirm optimal solutions only. One that they do not confirm may still be right.

Verdict check_on_matrix(const LaneMatrix& matrix, const PosedPlan& posed, const PlanSolution& plan,
                        const CheckOptions& options);
Verdict check_on_matrix(const LaneMatrix& matrix, const PosedNetwork& posed, const Selection& solution,
                        const CheckOptions& options);

}  // namespace netopt::job
