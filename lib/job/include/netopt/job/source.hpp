// Where a job's input comes from: a file, a stream, or a table in memory.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include <netopt/io/files.hpp>

namespace netopt::job {

/// An empty text and a NaN are empty cells.
using Cell = std::variant<std::string, std::int64_t, double>;

/// It means what a CSV file with the same cells means. In messages its header is line 1.
struct Table {
  std::vector<std::string> header{};
  std::vector<std::vector<Cell>> rows{};
};

struct Source {
  /// The path of the file. For any other content, what messages and titles call it.
  std::string name{};
  /// Empty for a file. An `Input` can serve only one job.
  std::variant<std::monostate, Table, Input> content{};
};

}  // namespace netopt::job
