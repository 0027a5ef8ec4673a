// SDPA's sparse format: the numbers of variables and of blocks, the blocks' sizes, the costs, and a line for each
// entry.
#include "semidefinite/sdpa.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include <netopt/core/error.hpp>
#include <netopt/io/semidefinite.hpp>

#include "text/characters.hpp"
#include "text/line.hpp"
#include "text/printer.hpp"

namespace netopt {
namespace {

constexpr std::int64_t most_of_anything = 1'000'000'000;

/// Blanks out the punctuation that the format allows, and leaves out the comments.
std::vector<Line> lines_of(const std::string& file, std::string& text) {
  std::ranges::replace_if(
      text, [](char c) { return std::string_view(",(){}=").find(c) != std::string_view::npos; }, ' ');
  std::vector<Line> lines;
  for_each_line(file, text, [&](Line& line) {
    if (!line.skip_one_of("\"*")) lines.push_back(line);
  });
  return lines;
}

/// A line of the header may go on with a remark, such as "= mDIM".
bool has_number(Line& line) { return Decimal::parse(line.peek()).has_value(); }

std::size_t number_count(Line line) {
  std::size_t count = 0;
  for (; has_number(line); ++count) line.word("");
  return count;
}

/// Extensions of the format hide in comments: a heading, and below it a number on each line.
void refuse_extensions(const std::string& file, std::string_view text) {
  std::string heading;
  std::size_t heading_at = 0;
  for_each_line(file, text, [&](Line& line) {
    const std::string word = line.skip_one_of("*") && !line.at_end() ? line.keyword("", "*") : "";
    line.skip_one_of("*");
    if (is_digits(word) && heading == "integer")
      throw ReadError(file, heading_at, "'*INTEGER': integer variables are not supported in semidefinite programs");
    if (is_digits(word) && heading == "rank1")
      throw ReadError(file, heading_at, "'*RANK1': constraints on the rank are not supported");
    heading = line.at_end() ? word : "";
    heading_at = line.number();
  });
}

/// Whether these lines have as many numbers as the costs and all entries of all matrices.
bool fills_dense_matrices(std::span<const Line> lines, double variables, double entries_of_matrix) {
  std::size_t count = 0;
  for (const Line& line : lines) count += number_count(line);
  return static_cast<double>(count) == variables + ((variables + 1) * entries_of_matrix);
}

double entries_of_block(double size) { return size < 0 ? -size : size * size; }

class SdpaReader {
 public:
  explicit SdpaReader(const Input& input)
      : file_(input.name()), text_(read_text(input)), lines_(lines_of(file_, text_)) {}

  SemidefiniteProgram read() && {
    refuse_extensions(file_, text_);
    double entries_of_matrix = 0;
    std::int64_t variables = 0;
    std::int64_t blocks = 0;
    read_list("the number of variables", 1,
              [&](Line& line, std::string_view what) { variables = line.integer(what, 0, most_of_anything); });
    read_list("the number of blocks", 1,
              [&](Line& line, std::string_view what) { blocks = line.integer(what, 1, most_of_anything); });
    read_list("the size of a block", blocks, [&](Line& line, std::string_view what) {
      const std::int64_t size = line.integer(what, -most_of_anything, most_of_anything);
      if (size == 0) line.fail("a block cannot have the size 0");
      program_.add_block({static_cast<std::size_t>(std::abs(size)), size < 0});
      entries_of_matrix += entries_of_block(static_cast<double>(size));
    });
    const std::size_t header_lines = next_;
    try {
      read_list("a cost", variables,
                [&](Line& line, std::string_view what) { program_.add_variable(line.decimal(what).to_double()); });
      for (; next_ < lines_.size(); ++next_) read_entry(lines_[next_]);
    } catch (const ReadError&) {
      const std::vector<Line> unread = lines_of(file_, text_);
      if (!fills_dense_matrices(std::span(unread).subspan(header_lines), static_cast<double>(variables),
                                entries_of_matrix))
        throw;
      throw ReadError(file_, 0,
                      "this is SDPA's dense format, which netopt does not read. Write the sparse one (X.dat-s), with "
                      "a line for each entry");
    }
    return std::move(program_);
  }

 private:
  /// It starts on a line of its own, and may take several.
  void read_list(std::string_view what, std::int64_t count, const auto& read_one) {
    for (std::int64_t i = 0; i < count; ++i) {
      if (next_ == lines_.size())
        throw ReadError(file_, lines_.empty() ? 0 : lines_.back().number(),
                        fmt::format("the file ends before {}", what));
      Line& line = lines_[next_];
      read_one(line, what);
      if (i + 1 == count && has_number(line))
        line.fail(fmt::format("expected {} in all for {}, but there are more", count, what));
      if (i + 1 == count || line.at_end()) ++next_;
    }
  }

  void read_entry(Line& line) {
    const std::int64_t matrix =
        line.integer("the number of the matrix", 0, static_cast<std::int64_t>(program_.variable_count()));
    const Block block(line.integer("the number of the block", 1, std::ssize(program_.blocks())) - 1);
    const auto [size, diagonal] = program_.blocks()[block.index()];
    const auto row = static_cast<std::size_t>(line.integer("the row", 1, static_cast<std::int64_t>(size)) - 1);
    const auto column = static_cast<std::size_t>(line.integer("the column", 1, static_cast<std::int64_t>(size)) - 1);
    const MatrixEntry entry{block, row, column, line.decimal("the value").to_double()};
    if (!line.skip_one_of("\"*")) line.expect_end();
    if (diagonal && row != column) line.fail("the entry is off the diagonal of a diagonal block");

    const auto [earlier, is_new] =
        seen_.try_emplace({matrix, block, std::min(row, column), std::max(row, column)}, entry, line.number());
    if (is_new) {
      matrix == 0 ? program_.add_constant(entry) : program_.add_entry(Column(matrix - 1), entry);
    } else if (const auto& [first, number] = earlier->second; first.row == row || first.value != entry.value) {
      line.fail(
          fmt::format("line {} has given this entry already", number));  // Only its equal mirror image may follow.
    }
  }

  const std::string& file_;
  std::string text_;
  std::vector<Line> lines_;
  std::size_t next_ = 0;
  SemidefiniteProgram program_;
  std::map<std::tuple<std::int64_t, Block, std::size_t, std::size_t>, std::pair<MatrixEntry, std::size_t>> seen_;
};

}  // namespace

bool starts_sdpa(std::string_view text) {
  std::string start(text);
  std::ranges::replace(start, '\r', '\n');
  const std::string no_name;
  std::vector<Line> lines = lines_of(no_name, start);
  if (lines.size() < 3 || number_count(lines[0]) != 1 || number_count(lines[1]) != 1) return false;
  const bool is_cut_short = lines.size() == 3 && number_count(lines[2]) > 100;
  if (!is_cut_short && Decimal::parse(lines[1].peek()) != Decimal(number_count(lines[2]))) return false;
  double entries_of_matrix = 0;
  for (Line sizes = lines[2]; has_number(sizes);)
    entries_of_matrix += entries_of_block(Decimal::parse(sizes.word("")).value_or(0).to_double());
  const double variables = Decimal::parse(lines[0].peek()).value_or(0).to_double();
  const bool is_dense = std::ranges::count(text, '{') > 2 ||
                        fills_dense_matrices(std::span(lines).subspan(3), variables, entries_of_matrix);
  // A knapsack with a capacity of 2 starts alike, but goes on with pairs.
  return is_cut_short || is_dense ||
         std::ranges::any_of(lines.begin() + 3, lines.end(), [](const Line& line) { return number_count(line) >= 5; });
}

SemidefiniteProgram read_sdpa(const Input& input) { return SdpaReader(input).read(); }

void write_sdpa(std::ostream& out, const SemidefiniteProgram& program) {
  Printer printer(out);
  printer.print(fmt::format("{}\n{}\n", program.variable_count(), program.blocks().size()));
  for (const auto [size, diagonal] : program.blocks()) printer.print(diagonal ? "-" : "", std::to_string(size), " ");
  printer.print("\n");
  for (const Column variable : program.variables()) printer.print(program.cost(variable), " ");
  printer.print("\n");
  for (std::size_t matrix = 0; matrix <= program.variable_count(); ++matrix) {
    std::map<std::tuple<Block, std::size_t, std::size_t>, double> sums;
    for (const auto [block, row, column, value] :
         matrix == 0 ? program.constant() : program.entries(Column(matrix - 1)))
      sums[{block, row + 1, column + 1}] += value;
    for (const auto& [place, value] : sums) {
      const auto [block, row, column] = place;
      printer.print(fmt::format("{} {} {} {} {}\n", matrix, block.index() + 1, row, column, value));
    }
  }
  printer.flush();
}

}  // namespace netopt
