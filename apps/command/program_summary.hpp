// The summary of a program's solution, for people.
#pragma once

#include <string>

#include <netopt/io/files.hpp>
#include <netopt/lp/program.hpp>
#include <netopt/lp/program_result.hpp>

namespace netopt {

/// Without the last digits, which are rounding noise.
std::string readable(double number);

void print_answer(const Program& program, const ProgramResult& result);
void print_effort(const Program& program, const ProgramResult& result, double read_seconds);

}  // namespace netopt
