#pragma once

#include <string>
#include <utility>
#include <vector>

#include <netopt/io/program.hpp>
#include <netopt/solve/program_analysis.hpp>

#include "solve_program.hpp"

namespace netopt {

/// What is asked about a program besides its solution: ranges, a conflict, and the optimum as a parameter varies.
class ProgramFindings {
 public:
  using Pairs = std::vector<std::pair<std::string, std::string>>;

  /// Refuses what cannot be answered, before any time is spent.
  ProgramFindings(const Program& program, const ProgramSettings& settings, bool wants_ranges);

  /// The time of `result` is taken off the limit.
  void find(const ProgramResult& result, Limits limits);

  void print() const;
  [[nodiscard]] const std::vector<NamedFigures>& figures() const { return figures_; }
  [[nodiscard]] const Pairs& members() const { return members_; }

 private:
  void add(const ProgramSensitivity& ranges);
  void add(const Conflict& conflict);
  void add(const ValueFunction& function);

  const Program& program_;
  bool wants_ranges_;
  bool wants_conflict_;
  std::vector<Term> cost_direction_;
  std::vector<RowEntry> rhs_direction_;
  Pairs summary_;
  Pairs members_;
  std::vector<NamedFigures> figures_;
};

}  // namespace netopt
