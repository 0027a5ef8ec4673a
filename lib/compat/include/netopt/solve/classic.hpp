#include <netopt/classic/networks.hpp>
