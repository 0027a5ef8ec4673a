// The solution of a program as a file has it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <netopt/lp/program.hpp>
#include <netopt/lp/program_result.hpp>

#include "text/characters.hpp"

namespace netopt {

struct SavedProgramSolution {
  ProgramSolution solution{};  ///< In the order of the names.
  std::vector<std::string> columns{};
  std::vector<std::string> rows{};
};

SavedProgramSolution parse_json_program(const std::string& file, std::string_view text);

/// In UTF-8, whatever the program's file was in.
std::string saved_name(const Program& program, auto key) {
  std::string name = program.label(key);
  convert_windows_1252(name);
  return name;
}

}  // namespace netopt
