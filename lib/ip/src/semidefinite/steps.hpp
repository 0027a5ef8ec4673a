// One iteration of each of the semidefinite methods.
#pragma once

#include <optional>

#include "semidefinite/iterate.hpp"
#include "support/context.hpp"

namespace netopt::sdp {

struct StepLengths {
  double primal = 0;
  double dual = 0;
};

// Each moves the point, and returns nothing if rounding errors prevent that. Each may throw `Stopped`.

template <class Real>
std::optional<StepLengths> hkm_step(const ConicProblem& data, Point<Real>& point, const Measures<Real>& now,
                                    Context& context);

/// Newton's step towards S Y + Y S = 2 tau I. Halves tau once the point is near enough.
std::optional<StepLengths> aho_step(const ConicProblem& data, Point<double>& point, const Measures<double>& now,
                                    double& tau, Context& context);

}  // namespace netopt::sdp
