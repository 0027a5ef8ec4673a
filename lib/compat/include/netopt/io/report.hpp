#include <netopt/report/plan.hpp>
