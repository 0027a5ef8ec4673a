#include <netopt/classic/options.hpp>
