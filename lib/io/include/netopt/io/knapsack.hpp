// Knapsacks and their solutions as files. docs/knapsack.md describes them. Readers throw `ReadError`.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>

#include <netopt/ilp/knapsack.hpp>
#include <netopt/io/files.hpp>
#include <netopt/io/solution.hpp>

namespace netopt {

struct KnapsackFileOptions {
  /// Which of the file's knapsacks, counted from 1. Needed if it has several.
  std::optional<std::int64_t> instance{};
  /// For the items whose lines do not say. Empty means any number.
  std::optional<std::int64_t> copies = 1;
};

/// Reads a `.kp` file, or one of Pisinger's collections.
KnapsackProblem read_knapsack(const Input& input, const KnapsackFileOptions& options = {});

/// Of the options, `evidence` and `read_seconds` count.
void write_json(std::ostream& out, const KnapsackResult& result, const JsonOptions& options = {});
/// A table with a row for each item.
void write_csv(std::ostream& out, const KnapsackProblem& problem, const KnapsackSolution& solution);

/// Reads a JSON solution. Whether it is right is for `check` to say.
template <>
KnapsackSolution read_json(const Input& input);

}  // namespace netopt
