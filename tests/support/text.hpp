// Problems from and to strings.
#pragma once

#include <sstream>
#include <string>

#include <netopt/netopt.hpp>

namespace netopt {

/// Calls `read` on `text` as a file named "f".
auto from_text(const std::string& text, const auto& read) {
  std::istringstream stream(text);
  return read(Input(stream, "f"));
}

inline DimacsFile read_flow(const std::string& text, int threads = 1) {
  return from_text(text, [&](const Input& input) { return read_dimacs(input, {.threads = threads}); });
}

inline std::string dimacs_text(const AnyFlowProblem& problem) {
  std::ostringstream out;
  std::visit([&](const auto& typed) { write_dimacs(out, typed); }, problem);
  return out.str();
}

}  // namespace netopt
