// What the subcommands share as fronts on the library's jobs.
#pragma once

#include <string>
#include <string_view>

#include <netopt/core/status.hpp>
#include <netopt/job/options.hpp>

#include "command_line.hpp"

namespace netopt {

/// "-" is standard input.
job::Source source_named(const std::string& name);

/// The positional argument that names the problem's file, which may be in one of the `formats`.
void declare_problem(Arguments& arguments, const std::string& positional, std::string& file,
                     std::string_view formats = "DIMACS, Graphviz, MPS, LP, SDPA, knapsack or TSPLIB");

/// A flag for each option of the task. Those that are given go to `options`.
void declare_options(Arguments& arguments, job::Task task, job::Options& options);

/// A line on standard error.
void print_remark(std::string_view line);

int exit_code(Status status);

}  // namespace netopt
