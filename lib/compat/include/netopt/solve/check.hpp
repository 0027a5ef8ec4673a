#include <netopt/check/flow.hpp>
