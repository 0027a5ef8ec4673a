// Networks as tables, the way spreadsheets save them. docs/tables.md describes them. Readers throw `ReadError`.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include <netopt/graph/problem_kind.hpp>
#include <netopt/io/files.hpp>
#include <netopt/io/table_reading.hpp>
#include <netopt/planning/network_model.hpp>

namespace netopt {

enum class DecimalMark : std::uint8_t { automatic, point, comma };

template <>
struct Names<DecimalMark> {
  static constexpr std::array values{"auto", "point", "comma"};
};

/// Whether a table has a row for each lane, or a cell.
enum class TableLayout : std::uint8_t { automatic, list, matrix };

template <>
struct Names<TableLayout> {
  static constexpr std::array values{"auto", "list", "matrix"};
};

/// What a 0 in a matrix stands for. Unless told, it is a lane, with a warning where it may well be none.
enum class ZeroCells : std::uint8_t { automatic, lane, no_lane };

template <>
struct Names<ZeroCells> {
  static constexpr std::array values{"auto", "lane", "no-lane"};
};

struct TableOptions {
  DecimalMark decimal_mark = DecimalMark::automatic;
  /// Each is `role=header`, such as `cost=Price per pallet`.
  std::vector<std::string> columns{};
  /// What the tables are read for. It decides which columns are required: maximum flow needs no costs.
  ProblemKind kind = ProblemKind::min_cost_flow;
  /// Every lane is two-way, and two equal cells of a matrix that mirror each other are one lane.
  bool undirected = false;
  TableLayout layout = TableLayout::automatic;
  ZeroCells zero_cells = ZeroCells::automatic;
  /// The total is to be greatest, so a cost of `-inf` forbids a lane, as one of `inf` or `nan` always does.
  bool maximize = false;
  /// Only which lanes there are counts, as in a bipartite matching. A list needs no numbers, and a matrix may hold
  /// 1 and 0, or yes and no.
  bool pairs_only = false;
};

struct TableFile {
  NetworkModel model{};
  /// `assignment` for a cost matrix that comes without supplies: each row then has a supply of 1, and each column a
  /// demand of 1. Otherwise the kind that was asked for.
  ProblemKind kind = ProblemKind::min_cost_flow;
  /// Each as "file:line: what".
  std::vector<std::string> warnings{};
  /// Of the lanes, and then of the sites if they have a table.
  std::vector<TableReading> readings{};
};

/// Reads a table of arcs or a cost matrix, with a header or without, and perhaps a table of nodes.
TableFile read_tables(const Input& arcs, const std::optional<Input>& nodes = {}, const TableOptions& options = {});

/// The site of this name. Throws `InvalidInput`, with the nearest name, if there is none.
Node find_site(const NetworkModel& model, std::string_view name);

/// What these two write, `read_tables` reads as the same model.
void write_arcs_table(std::ostream& out, const NetworkModel& model);
void write_nodes_table(std::ostream& out, const NetworkModel& model);

}  // namespace netopt
