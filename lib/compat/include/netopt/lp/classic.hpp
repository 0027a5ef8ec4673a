#include <netopt/classic/simplex.hpp>
