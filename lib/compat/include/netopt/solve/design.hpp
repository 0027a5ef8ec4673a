#include <netopt/planning/design.hpp>
