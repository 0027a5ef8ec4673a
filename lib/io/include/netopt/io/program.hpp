// Programs and their solutions as files. docs/program-formats.md describes them. Readers throw `ReadError`.
#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <vector>

#include <netopt/io/files.hpp>
#include <netopt/lp/program.hpp>
#include <netopt/lp/program_result.hpp>

namespace netopt {

struct ProgramFile {
  Program program{};
  /// Places that were read by a convention which their author may not have meant, each as "file:line: what".
  std::vector<std::string> warnings{};
};

/// Fixed or free MPS, perhaps with a quadratic objective.
ProgramFile read_mps(const Input& input);
/// CPLEX LP.
ProgramFile read_lp(const Input& input);
/// Either, by its content.
ProgramFile read_program(Input input);

/// Both keep every digit. A name that is empty, repeated or not allowed in the format is replaced. In these formats a
/// bound of 1e20 or more is none, so they throw `InvalidInput` for a row or column that must reach so far.
void write_mps(std::ostream& out, const Program& program);
void write_lp(std::ostream& out, const Program& program);
/// What either file would lose, or what other solvers would not read as it is meant: a sentence for each kind.
std::vector<std::string> writing_warnings(const Program& program);

/// Further numbers to write with a solution: one for each column, or one for each row.
struct NamedFigures {
  std::string name{};
  std::vector<double> of_columns{};
  std::vector<double> of_rows{};
};

struct ProgramJsonOptions {
  /// With the names, values, proof and basis, or only the summary.
  bool evidence = true;
  double read_seconds = 0;
  std::span<const NamedFigures> figures{};
  /// Further members, each a name and its value as JSON text.
  std::span<const std::pair<std::string, std::string>> members{};
};

/// The only format that holds the whole proof.
void write_json(std::ostream& out, const Program& program, const ProgramResult& result,
                const ProgramJsonOptions& options = {});
/// One table, with a line for each column and then for each row.
void write_csv(std::ostream& out, const Program& program, const ProgramSolution& solution,
               std::span<const NamedFigures> figures = {});
/// The objective, and the name and value of each column.
void write_sol(std::ostream& out, const Program& program, const ProgramSolution& solution);

/// Reads a JSON or `.sol` solution of `program`. Whether it is right is for `check` to say.
ProgramSolution read_solution(const Input& input, const Program& program);
/// The basis in a JSON solution of an earlier version of `program`, matched by names. Empty if the file has none.
ProgramBasis read_basis(const Input& input, const Program& program);
/// The values in a JSON or `.sol` solution of an earlier version of `program`, matched by names, with NaN for each
/// column that it lacks. Empty if it has none of them.
Values<Column> read_integer_start(const Input& input, const Program& program);

}  // namespace netopt
