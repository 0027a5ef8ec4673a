#include <netopt/routing/solve_tour.hpp>
