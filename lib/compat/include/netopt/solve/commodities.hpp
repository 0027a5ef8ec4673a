#include <netopt/planning/solve_commodities.hpp>
