#include <netopt/planning/commodities.hpp>
