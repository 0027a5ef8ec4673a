#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <netopt/io/tables.hpp>

#include "tables/table.hpp"

namespace netopt {

/// Reads the numbers of a table. A cell that can be read in two ways is settled by the nearest cells that cannot:
/// those of its column, of its table, and then of the other table.
class Numbers {
 public:
  Numbers(const Table& table, DecimalMark chosen)
      : table_(table), chosen_(chosen), columns_(table.header.cells.size()) {}

  /// Every column is surveyed before any is read. A column that the table lacks is passed over.
  void survey(std::size_t column);
  /// In coordinates a lone mark is a decimal mark, and they are often pasted in from another locale.
  void survey_coordinates(std::size_t column);
  /// Takes the other table's word only if it has the same separator, and so may come from the same program.
  void consult(const Numbers& other);

  [[nodiscard]] Decimal read(const SheetRow& row, std::size_t column) const;
  /// An empty cell, a dash or "nan" is 0.
  [[nodiscard]] Decimal read_or_zero(const SheetRow& row, std::size_t column) const;
  /// An empty cell or a word such as "inf" is unlimited.
  [[nodiscard]] std::optional<Decimal> read_limit(const SheetRow& row, std::size_t column) const;

 private:
  /// The first lines with a cell that needs each mark, or 0.
  struct Evidence {
    std::size_t point = 0;
    std::size_t comma = 0;

    [[nodiscard]] bool any() const { return point != 0 || comma != 0; }
    void add(const Evidence& more);
  };
  struct Column {
    Evidence evidence;
    bool coordinates = false;
  };

  [[nodiscard]] Evidence gather(std::size_t column) const;
  [[nodiscard]] bool has_decimal_point(const SheetRow& row, std::size_t column) const;

  const Table& table_;
  DecimalMark chosen_;
  std::vector<Column> columns_;
  Evidence in_amounts_;
  Evidence in_coordinates_;
  Evidence elsewhere_;
  mutable bool warned_ = false;
};

/// How NumPy, pandas and C print a number that is missing.
bool is_nan(std::string_view cell);
/// An empty cell, "nan", or how databases and statistics programs write one.
bool is_missing(std::string_view cell);
/// Such as "inf" or "unlimited".
bool is_infinite(std::string_view cell);
bool is_minus_infinite(std::string_view cell);
/// A number, or any of the above, or a dash: what may stand in the body of a matrix.
bool is_value(std::string_view cell);
/// Whether a cell for a cost says that there is no lane: it is missing or `inf`, or under `maximize` also `-inf`.
bool forbids_lane(std::string_view cell, bool maximize);
/// Yes or no, in the many ways in which people and programs write them.
std::optional<bool> parse_flag(std::string_view cell);

}  // namespace netopt
