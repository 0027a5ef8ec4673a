// Networks in GraphML, as NetworkX, OSMnx, igraph, Gephi and yEd write it. docs/graph-files.md describes it.
#pragma once

#include <optional>

#include <netopt/io/files.hpp>
#include <netopt/io/tables.hpp>

namespace netopt {

/// The attributes of the edges and nodes take their roles as the columns of tables do. A table of `nodes` takes the
/// place of the file's own. Throws `ReadError`.
TableFile read_graphml(const Input& input, const std::optional<Input>& nodes = {}, const TableOptions& options = {});

}  // namespace netopt
