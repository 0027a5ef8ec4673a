#include <netopt/planning/plan.hpp>
