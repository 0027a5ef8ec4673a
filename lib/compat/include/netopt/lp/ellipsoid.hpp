#include <netopt/classic/ellipsoid.hpp>
