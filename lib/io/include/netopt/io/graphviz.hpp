// Networks in the DOT language of Graphviz. docs/graph-files.md lists the attributes.
#pragma once

#include <iosfwd>

#include <netopt/io/files.hpp>
#include <netopt/planning/network_model.hpp>

namespace netopt {

/// Writes a directed graph in the DOT language, with names, supplies, costs and bounds in its labels and in attributes
/// of their own.
void write_dot(std::ostream& out, const NetworkModel& model);

/// Throws `ReadError`.
NetworkModel read_dot(const Input& input);

}  // namespace netopt
