// The summary of a program's solution, for people.
#pragma once

#include <iosfwd>

#include <netopt/lp/program.hpp>
#include <netopt/lp/program_result.hpp>

namespace netopt::job {

void write_answer(std::ostream& out, const Program& program, const ProgramResult& result);
void write_effort(std::ostream& out, const Program& program, const ProgramResult& result, double read_seconds);

}  // namespace netopt::job
