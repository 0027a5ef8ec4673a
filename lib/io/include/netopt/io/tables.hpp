// Networks as tables, the way spreadsheets save them. docs/tables.md describes them. Readers throw `ReadError`.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include <netopt/graph/problem_kind.hpp>
#include <netopt/io/files.hpp>
#include <netopt/planning/network_model.hpp>

namespace netopt {

enum class DecimalMark : std::uint8_t { automatic, point, comma };

template <>
struct Names<DecimalMark> {
  static constexpr std::array values{"auto", "point", "comma"};
};

struct TableOptions {
  DecimalMark decimal_mark = DecimalMark::automatic;
  /// Each is `role=header`, such as `cost=Price per pallet`.
  std::vector<std::string> columns{};
  /// What the tables are read for. It decides which columns are required: maximum flow needs no costs.
  ProblemKind kind = ProblemKind::min_cost_flow;
};

struct TableFile {
  NetworkModel model{};
  /// `assignment` for a cost matrix that comes without supplies: each row then has a supply of 1, and each column a
  /// demand of 1. Otherwise the kind that was asked for.
  ProblemKind kind = ProblemKind::min_cost_flow;
  /// Each as "file:line: what".
  std::vector<std::string> warnings{};
};

/// Reads a table of arcs or a cost matrix, and perhaps a table of nodes.
TableFile read_tables(const Input& arcs, const std::optional<Input>& nodes = {}, const TableOptions& options = {});

/// The site of this name. Throws `InvalidInput`, with the nearest name, if there is none.
Node find_site(const NetworkModel& model, std::string_view name);

/// What these two write, `read_tables` reads as the same model.
void write_arcs_table(std::ostream& out, const NetworkModel& model);
void write_nodes_table(std::ostream& out, const NetworkModel& model);

}  // namespace netopt
