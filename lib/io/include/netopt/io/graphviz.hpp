// Networks for Graphviz to draw.
#pragma once

#include <iosfwd>

#include <netopt/graph/network_model.hpp>

namespace netopt {

/// Writes a directed graph in the DOT language, with names, supplies, costs and bounds in its labels.
void write_dot(std::ostream& out, const NetworkModel& model);

}  // namespace netopt
