#include <netopt/planning/solve.hpp>
