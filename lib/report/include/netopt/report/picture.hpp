// A program in two variables as a web page, with its region and the path that a method took.
#pragma once

#include <array>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include <netopt/lp/program.hpp>
#include <netopt/lp/program_result.hpp>

namespace netopt {

struct PictureFrame {
  double x = 0;
  double y = 0;
  std::string caption{};
  /// The entries 11, 12 and 22 of B, for an ellipse around the point.
  std::optional<std::array<double, 3>> ellipse{};
  /// Further rows a x + b y <= c.
  std::vector<std::array<double, 3>> cuts{};
};

struct PictureOptions {
  std::string title = "Program";
  std::vector<PictureFrame> frames{};
  /// Whether the cuts of a frame stay in the later ones.
  bool keeps_cuts = true;
};

/// Throws `InvalidInput` unless the program has two columns.
void write_report(std::ostream& out, const Program& program, const ProgramResult& result,
                  const PictureOptions& options = {});

}  // namespace netopt
