#include <netopt/classic/interior_point.hpp>
