// The files of batches: tables of scenarios, and results as JSON lines. docs/batch.md describes them.
// Readers throw `ReadError`.
#pragma once

#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <netopt/core/guarantee.hpp>
#include <netopt/core/status.hpp>
#include <netopt/io/tables.hpp>

namespace netopt {

/// The sites and lanes that differ from those of a base network.
struct Scenario {
  std::string name{};
  std::vector<std::pair<Node, Site>> sites{};
  std::vector<std::pair<Arc, Lane>> lanes{};

  [[nodiscard]] NetworkModel applied_to(NetworkModel base) const;
};

struct ScenarioFile {
  std::vector<Scenario> scenarios{};
  /// Each as "file:line: what".
  std::vector<std::string> warnings{};
};

ScenarioFile read_scenarios(const Input& input, const NetworkModel& base, const TableOptions& options = {});

/// How one job of a batch ended.
struct BatchRecord {
  std::string job{};
  std::string variant{};
  /// A hash of the job's input and options.
  std::string key{};
  /// Empty if the job was refused as bad input.
  std::optional<Status> status{};
  std::optional<Decimal> objective{};
  std::string message{};
  /// Of the solve alone.
  double seconds = 0;
  /// Empty for a line of release 0.1, which has none.
  std::optional<Guarantee> guarantee{};
};

/// One line of results. `summary` is the JSON object that `write_json` has made of the job's result, and then gives all
/// but the first three members.
std::string to_json_line(const BatchRecord& record, std::string_view summary = {});
std::vector<BatchRecord> read_batch_results(const Input& input);
void write_csv(std::ostream& out, std::span<const BatchRecord> records);

}  // namespace netopt
