#include <netopt/classic/network_steps.hpp>
