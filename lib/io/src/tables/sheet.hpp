#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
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

/// A file as rows of cells, whatever its encoding, line ends and separator.
class Sheet {
 public:
  /// Warnings, now and later, go to `warnings`.
  Sheet(const Input& input, std::vector<std::string>& warnings);
  Sheet(const Sheet&) = delete;
  Sheet& operator=(const Sheet&) = delete;

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] char separator() const { return separator_; }
  /// Never empty.
  [[nodiscard]] std::span<const SheetRow> rows() const { return rows_; }

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  void warn(std::size_t line, const std::string& what) const;

 private:
  void decode(const Input& input);
  void split();

  std::string file_;
  std::vector<std::string>& warnings_;
  std::string text_;
  char separator_ = ',';
  std::vector<std::string_view> cells_;
  std::vector<SheetRow> rows_;
};

/// The header is looked for, and the separator judged, among so many rows.
inline constexpr std::size_t opening_rows = 100;

}  // namespace netopt
