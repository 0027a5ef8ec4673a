// Rows whose cells have only blanks between them, as NumPy, NetworkX and the collections of graphs write them.
#pragma once

#include <string_view>
#include <vector>

namespace netopt {

/// Whether the line starts with `#` or `%`.
bool is_comment(std::string_view line);

/// Takes the first line off `text`, and returns it without its end.
std::string_view take_line(std::string_view& text);

/// Appends the cells of the line, up to any comment. A cell may have blanks inside double quotes or round brackets, and
/// one that starts with a brace runs to the end of the line.
void split_at_blanks(std::string_view line, std::vector<std::string_view>& cells);

/// Judges by the start of a file, which is known to be a table.
bool is_blank_separated(std::string_view text);

/// Whether a file that could be anything starts as such a table, with names and numbers rather than prose.
bool starts_blank_separated_table(std::string_view text);

}  // namespace netopt
