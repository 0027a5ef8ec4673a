#include <netopt/planning/network_model.hpp>
