#pragma once

#include <optional>
#include <string>
#include <vector>

#include <netopt/io/dimacs.hpp>
#include <netopt/io/format.hpp>
#include <netopt/io/tables.hpp>
#include <netopt/lp/program.hpp>

#include "command_line.hpp"

namespace netopt {

inline constexpr const char* programs_heading = "Linear, quadratic and integer programs";
inline constexpr const char* classic_heading = "Classical methods for programs";
inline constexpr const char* knapsacks_heading = "Knapsacks";
inline constexpr const char* tours_heading = "Tours";

/// The arguments that say where a problem is, and how to read it. The readers' warnings go to standard error.
class ProblemFile {
 public:
  void declare(Arguments& arguments, const std::string& positional,
               std::string_view formats = "DIMACS, Graphviz, MPS, LP, SDPA, knapsack or TSPLIB");
  void declare_table_flags(Arguments& arguments);

  void set_name(std::string name) { name_ = std::move(name); }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::vector<std::string> all_names() const { return {name_, nodes_}; }
  [[nodiscard]] bool has_nodes_table() const { return !nodes_.empty(); }

  [[nodiscard]] const TableOptions& table_options() const { return table_options_; }

  /// Opens the file, if need be. Never `automatic`.
  FileFormat format();
  const Input& input();

  /// Whether it is an MPS or LP file. Refuses the options that are only for the other kind of problem.
  bool holds_program();
  /// Refuses all options but these, and those that every problem takes. `problem` is such as "a knapsack".
  void admit_only(std::string_view problem, const std::vector<std::string_view>& flags) const;

  Program program();
  DimacsFile dimacs(int threads);
  /// Also reads Graphviz files.
  TableFile tables(ProblemKind kind);

 private:
  std::optional<Arguments> arguments_;
  std::string name_;
  std::string nodes_;
  FileFormat format_ = FileFormat::automatic;
  TableOptions table_options_;
  std::optional<Input> input_;
};

}  // namespace netopt
