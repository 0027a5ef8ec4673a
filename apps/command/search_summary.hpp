// What the command says about the answer of an exact search: the solution is checked, and the bound is not.
#pragma once

#include <fmt/core.h>

#include <iostream>

#include <netopt/check/flow.hpp>

#include "command_line.hpp"
#include "summary.hpp"

namespace netopt {

void print_search_outcome(const auto& result) {
  print_outcome(result);
  if (result.bound) print_row("bound", result.bound->to_string());
}

void print_search_effort(const auto& result, std::string_view solution, double read_seconds) {
  if (result.verified && result.objective)
    print_row("proof", fmt::format("the {} is checked exactly, and the bound rests on the search", solution));
  print_row("method", fmt::format("{}, {}", name_of(result.method), counted(result.iterations, "iteration")));
  print_times(read_seconds, result.seconds);
}

/// Returns the exit code of `verify`.
int print_search_verdict(const Verdict& verdict, const auto& solution) {
  if (!verdict.proved) {
    std::cout << fmt::format("rejected: {}\n", verdict.flaw);
    return exit_failure;
  }
  std::cout << fmt::format("verified exactly: {}{}\n",
                           solution.objective ? "feasible, objective " + solution.objective->to_string()
                                              : std::string(name_of(solution.status)),
                           solution.status == Status::optimal ? "; that it is optimal rests on the search" : "");
  return 0;
}

}  // namespace netopt
