// What is said about the answer of an exact search: the solution is checked, and the bound is not.
#pragma once

#include <string>

#include <netopt/job/job.hpp>

#include "output/summary.hpp"

namespace netopt::job {

void write_search_outcome(std::ostream& out, const auto& result) {
  write_outcome(out, result);
  if (result.bound) write_row(out, "bound", result.bound->to_string());
}

void write_search_effort(std::ostream& out, const auto& result, double read_seconds) {
  write_proof(out, result.guarantee, result.status);
  write_method(out, name_of(result.method), result.iterations);
  write_times(out, read_seconds, result.seconds);
}

Verification search_verification(const Verdict& verdict, const auto& solution) {
  std::string claim = solution.objective ? "feasible, objective " + solution.objective->to_string()
                                         : std::string(name_of(solution.status));
  if (solution.status == Status::optimal) claim += "; that it is optimal rests on the search";
  return {verdict, claim};
}

}  // namespace netopt::job
