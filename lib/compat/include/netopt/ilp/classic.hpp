#include <netopt/classic/integer.hpp>
