// The two companion files that give a DIMACS network quadratic costs. Both are numbers with free line breaks.
#include <fmt/format.h>

#include <netopt/core/error.hpp>
#include <netopt/io/dimacs.hpp>

#include "support/integers.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

/// Calls `read(line, i)` to take each of the `count` numbers of the file, which `content` describes.
void read_numbers(const Input& input, std::size_t count, std::string_view content, const auto& read) {
  std::size_t seen = 0;
  std::size_t last_line = 1;
  for_each_line(input.name(), read_text(input), [&](Line& line) {
    if (line.peek() == "c") return;
    for (last_line = line.number(); !line.at_end(); ++seen) {
      if (seen == count) line.fail(fmt::format("expected {} and no more, but found {}", content, shown(line.peek())));
      read(line, seen);
    }
  });
  if (seen < count) {
    throw ReadError(input.name(), last_line,
                    fmt::format("expected {}, but the file ends after {} of these {} numbers", content, seen, count));
  }
}

double read_not_negative(Line& line, std::string_view what) {
  const double value = line.decimal(what).to_double();
  if (value < 0) line.fail(fmt::format("{} cannot be negative, but is {}", what, value));
  return value;
}

}  // namespace

std::vector<double> read_qfc(const Input& input, std::size_t arc_count) {
  std::vector<double> quadratic;
  const auto read = [&](Line& line, std::size_t i) {
    if (i == 0) {
      const auto count = static_cast<std::size_t>(line.integer("the number of arcs", 0, Network::max_arcs));
      if (count != arc_count)
        line.fail(fmt::format("this file is for {} arcs, but the network has {}", count, arc_count));
    } else if (i <= arc_count) {
      line.decimal("a fixed cost");
    } else {
      quadratic.push_back(read_not_negative(line, "a quadratic cost"));
    }
  };
  read_numbers(input, 1 + 2 * arc_count, "the number of arcs, their fixed costs and their quadratic costs", read);
  return quadratic;
}

QdrFile read_qdr(const Input& input) {
  QdrFile file;
  read_numbers(input, 2, "a seed and a factor", [&](Line& line, std::size_t i) {
    if (i == 0) {
      file.seed = line.integer("the seed", -largest<std::int64_t>, largest<std::int64_t>);
    } else {
      file.factor = read_not_negative(line, "the factor");
    }
  });
  return file;
}

}  // namespace netopt
