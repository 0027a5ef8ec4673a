#include <netopt/core/version.hpp>

namespace netopt {

std::string_view version() { return NETOPT_VERSION; }

}  // namespace netopt
