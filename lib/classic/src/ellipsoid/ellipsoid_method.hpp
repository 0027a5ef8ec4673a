#pragma once

#include <netopt/classic/ellipsoid.hpp>

#include "exact/form.hpp"
#include "support/context.hpp"

namespace netopt::classic {

inline constexpr SizeLimit ellipsoid_limit{"the ellipsoid method", 120, 600, "dual-simplex or interior-point"};

Findings solve_by_ellipsoid(const Form& form, const EllipsoidOptions& options, const Observer<EllipsoidStep>& on_step,
                            const Observer<StageStep>& on_stage, Context& context);

KhachiyanResult khachiyan(const Form& form, const Observer<EllipsoidStep>& observer, Context& context);

}  // namespace netopt::classic
