#pragma once

#include <netopt/classic/interior_point.hpp>

#include "exact/form.hpp"
#include "support/context.hpp"

namespace netopt::classic {

inline constexpr SizeLimit karmarkar_limit{"Karmarkar's method", 120, 200, "interior-point"};

Certificates solve_by_karmarkar(const InequalityForm& form, ProjectiveStep rule, const Observer<KarmarkarStep>& on_step,
                                const Observer<StageStep>& on_stage, Context& context);

}  // namespace netopt::classic
