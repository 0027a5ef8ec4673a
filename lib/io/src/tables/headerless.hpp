// Tables that programs write without a header: lists of edges, and matrices of bare numbers.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <netopt/io/tables.hpp>

#include "tables/table_builder.hpp"

namespace netopt {

class Headerless {
 public:
  /// Empty if the sheet starts with a header, known or not.
  static std::optional<Headerless> find(const Sheet& sheet, std::span<const ColumnChoice> choices,
                                        const TableOptions& options, bool has_nodes);

  [[nodiscard]] bool is_matrix() const { return shape_ == Shape::matrix; }

  /// A matrix gets numbers for the names of its rows and columns. A list gets numbers for its headers, and the choices
  /// that give them their roles, unless its rows end in dictionaries, whose keys are headers.
  Table build(TableBuilder& builder, std::vector<ColumnChoice>& choices, const TableOptions& options) const;
  /// For the frame of a `PlainMatrix`: the same header, and rows that have only their numbers.
  Table build_frame(TableBuilder& of_header, TableBuilder& of_rows) const;

 private:
  enum class Shape : std::uint8_t { matrix, list, list_with_dictionaries };

  Headerless(const Sheet& sheet, std::span<const SheetRow> rows) : sheet_(&sheet), rows_(rows) {}

  [[nodiscard]] std::size_t width() const { return rows_.front().extent(); }
  [[nodiscard]] bool is_numeric() const;
  [[nodiscard]] bool has_floats_for_nodes() const;
  [[nodiscard]] bool starts_with_edge() const;
  [[nodiscard]] bool first_row_recurs() const;
  [[nodiscard]] bool has_known_header() const;
  [[nodiscard]] bool lists_pairs() const;
  [[nodiscard]] bool repeats_a_pair() const;
  [[nodiscard]] std::optional<Shape> shape_of_numbers(ProblemKind kind, bool has_nodes) const;

  void check_lengths() const;
  void warn_of_odd_first_edge() const;
  /// With the nodes as whole numbers, however they are written.
  Table build_from_floats(TableBuilder& builder) const;
  [[nodiscard]] std::size_t matrix_width() const;
  /// Without one that only counts the columns.
  [[nodiscard]] std::span<const SheetRow> matrix_rows() const;
  Table build_matrix(TableBuilder& builder) const;
  Table build_from_dictionaries(TableBuilder& builder) const;

  const Sheet* sheet_;
  std::span<const SheetRow> rows_;
  Shape shape_ = Shape::list;
};

}  // namespace netopt
