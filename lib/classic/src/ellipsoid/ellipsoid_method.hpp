// The ellipsoid method (Yudin and Nemirovski, 1976; Shor, 1977), with the deep, surrogate and parallel cuts, the
// sliding objective and the bisection that Bland, Goldfarb and Todd (1981) survey. In n dimensions an update takes
// O(n^2), and each digit of accuracy O(n^2) cuts.
//
// Our own: the ellipsoid is cut back to a box around the first ball, and exact/rounding.hpp makes its answer exact.
#pragma once

#include <netopt/classic/ellipsoid.hpp>

#include "exact/form.hpp"
#include "support/context.hpp"

namespace netopt::classic {

inline constexpr SizeLimit ellipsoid_limit{"the ellipsoid method", 120, 600, "dual-simplex or interior-point"};

Certificates solve_by_ellipsoid(const InequalityForm& form, const EllipsoidOptions& options,
                                const Observer<EllipsoidStep>& on_step, const Observer<StageStep>& on_stage,
                                Context& context);

KhachiyanResult khachiyan(const InequalityForm& form, const Observer<EllipsoidStep>& observer, Context& context);

}  // namespace netopt::classic
