#pragma once

#include <iosfwd>
#include <string>
#include <utility>
#include <vector>

#include <netopt/io/program.hpp>
#include <netopt/solve/program_analysis.hpp>

#include "program/program_settings.hpp"
#include "request/job.hpp"

namespace netopt::job {

struct Findings {
  /// Labels and texts.
  std::vector<std::pair<std::string, std::string>> summary;
  /// As in `ProgramJsonOptions`.
  std::vector<std::pair<std::string, std::string>> members;
  std::vector<NamedFigures> figures;

  void write_summary(std::ostream& out) const;
};

/// What is asked about a program besides its solution: ranges, a conflict, and the optimum as a parameter varies.
class ProgramQueries {
 public:
  /// Refuses what cannot be answered, before any time is spent.
  ProgramQueries(const Job& job, const Program& program, const ProgramSettings& settings);

  /// The time of `result` is taken off the limit.
  Findings find(const ProgramResult& result, Limits limits);

 private:
  void add(const ProgramSensitivity& ranges);
  void add(const Conflict& conflict);
  void add(const ValueFunction& function);

  const Job& job_;
  const Program& program_;
  bool wants_ranges_;
  bool wants_conflict_;
  std::vector<Term> cost_direction_;
  std::vector<RowEntry> rhs_direction_;
  Findings found_;
};

}  // namespace netopt::job
