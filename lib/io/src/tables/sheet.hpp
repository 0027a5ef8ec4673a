#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <netopt/io/files.hpp>

namespace netopt {

/// A row with at least one filled cell. Cells are unquoted and trimmed.
struct SheetRow {
  std::size_t line = 0;
  std::span<const std::string_view> cells{};
  bool after_gap = false;  ///< Whether an empty row comes before it.

  /// Empty past the end.
  std::string_view operator[](std::size_t column) const { return column < cells.size() ? cells[column] : ""; }

  [[nodiscard]] std::size_t filled() const;
  [[nodiscard]] std::size_t first_filled() const;
  /// The number of cells up to the last filled one.
  [[nodiscard]] std::size_t extent() const;
};

/// What a sheet is made of: UTF-8 that ends with a line feed.
struct SheetText {
  std::string text{};
  char separator = ',';
  bool is_declared = false;  ///< Whether a first line has named the separator.
};

/// A file as rows of cells, whatever its encoding, line ends and separator.
class Sheet {
 public:
  /// Warnings, now and later, go to `warnings`.
  Sheet(const Input& input, std::vector<std::string>& warnings);
  Sheet(std::string file, SheetText text, std::vector<std::string>& warnings);
  /// Without rows, for the messages about a file whose tables are built.
  Sheet(std::string file, std::vector<std::string>& warnings) : file_(std::move(file)), warnings_(warnings) {}
  Sheet(const Sheet&) = delete;
  Sheet& operator=(const Sheet&) = delete;

  [[nodiscard]] const std::string& file() const { return file_; }
  /// A blank stands for any number of them.
  [[nodiscard]] char separator() const { return separator_; }
  /// Never empty, if the sheet was read.
  [[nodiscard]] std::span<const SheetRow> rows() const { return rows_; }
  /// The comments above the first row.
  [[nodiscard]] std::span<const std::string_view> opening_comments() const { return opening_comments_; }

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  void warn(std::size_t line, const std::string& what) const;

 private:
  void split();
  void split_at_blanks();
  void take_header_from_comment();

  std::string file_;
  std::vector<std::string>& warnings_;
  std::string text_;
  char separator_ = ',';
  std::vector<std::string_view> cells_;
  std::vector<SheetRow> rows_;
  std::vector<std::string_view> opening_comments_;
  std::vector<std::string_view> header_in_comment_;
};

/// All of the input in UTF-8, with a line end after it. What is not text is refused in the name of `sheet`.
std::string decoded_text(const Input& input, const Sheet& sheet);

SheetText read_sheet_text(const Input& input, std::vector<std::string>& warnings);

/// For a row that has too many cells, where blanks separate them.
inline constexpr std::string_view blank_advice = ": a name with a blank in it must be in double quotes";

/// The header is looked for, and the separator judged, among so many rows.
inline constexpr std::size_t opening_rows = 100;

}  // namespace netopt
