// Semidefinite programs and their solutions as files. docs/semidefinite.md describes them. Readers throw `ReadError`.
#pragma once

#include <iosfwd>

#include <netopt/io/files.hpp>
#include <netopt/io/solution.hpp>
#include <netopt/ip/semidefinite.hpp>

namespace netopt {

/// SDPA's sparse format.
SemidefiniteProgram read_sdpa(const Input& input);
void write_sdpa(std::ostream& out, const SemidefiniteProgram& program);

/// Of the options, `evidence` and `read_seconds` count.
void write_json(std::ostream& out, const SemidefiniteResult& result, const JsonOptions& options = {});
/// A table with a row for each variable.
void write_csv(std::ostream& out, const SemidefiniteProgram& program, const SemidefiniteSolution& solution);

/// Reads a JSON solution. Whether it is right is for `check` to say.
template <>
SemidefiniteSolution read_json(const Input& input);

}  // namespace netopt
