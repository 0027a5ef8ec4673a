// `solve` and `verify` for tours.
#pragma once

#include <string>

#include "solve_settings.hpp"
#include "tour_source.hpp"

namespace netopt {

int solve_tour(TourSource& source, SolveSettings& settings);
int verify_tour(TourSource& source, const std::string& solution_file);

}  // namespace netopt
