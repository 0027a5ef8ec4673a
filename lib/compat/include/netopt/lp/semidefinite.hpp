#include <netopt/ip/semidefinite.hpp>
