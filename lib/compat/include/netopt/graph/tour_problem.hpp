#include <netopt/routing/tour_problem.hpp>
