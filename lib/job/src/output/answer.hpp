#pragma once

#include <cmath>
#include <iosfwd>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <netopt/io/solution.hpp>
#include <netopt/job/result.hpp>

namespace netopt::job {

/// What the results of all kinds have in common.
struct Outcome {
  Status status = Status::failed;
  std::optional<Decimal> objective{};
  bool verified = false;
  bool exact = false;
  std::string message{};
  Guarantee guarantee = Guarantee::none;
};

Outcome outcome_of(const auto& result) {
  Outcome outcome{result.status, std::nullopt, result.verified, result.exact, result.message, result.guarantee};
  if (result.objective && std::isfinite(static_cast<double>(*result.objective))) outcome.objective = *result.objective;
  return outcome;
}

struct OutputFile {
  Output output = Output::json;
  std::string name{};
};

/// What lies behind a `Result`: a problem of one kind with its solution, which it can write.
class Answer {
 public:
  explicit Answer(Outcome reached) : outcome(std::move(reached)) {}
  Answer(const Answer&) = delete;
  Answer& operator=(const Answer&) = delete;
  virtual ~Answer() = default;

  /// Calls `refuse` for an output that it does not have.
  virtual void write(std::ostream& out, Output output) const = 0;

  /// Whether the summary is for people, so that more may be told below it, rather than a table for a program.
  [[nodiscard]] virtual bool has_prose_summary() const { return true; }

  Outcome outcome;
  double read_seconds = 0;
  std::vector<TableReading> readings;
  std::vector<OutputFile> files;

 protected:
  [[nodiscard]] JsonOptions json_options(Output output) const {
    return {.evidence = output == Output::json, .read_seconds = read_seconds, .tables = readings};
  }
  [[noreturn]] static void refuse(Output output);
};

}  // namespace netopt::job
