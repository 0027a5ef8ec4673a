// What the writers of MPS and LP files share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <netopt/lp/program.hpp>

namespace netopt {

/// Makes a name fit a format, and leaves one that does as it is.
using Respell = std::string (*)(std::string name);

/// The program with names that the format allows and that all differ, and with its constant as a column.
struct WrittenProgram {
  struct Line {
    std::string name;
    const std::vector<Term>* terms;
    double lower;
    double upper;
  };

  /// A row with two bounds becomes two lines, unless the format `has_ranges` and every reader would get both back.
  WrittenProgram(const Program& program, Respell respell, bool has_ranges);

  std::string name;
  std::string objective_name;
  std::vector<VariableData> columns;
  std::vector<Line> rows;
};

}  // namespace netopt
