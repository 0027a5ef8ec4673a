#pragma once

#include <cstdint>
#include <string>

#include <netopt/generate/quadratic_costs.hpp>
#include <netopt/io/dimacs.hpp>

#include "command_line.hpp"

namespace netopt {

enum class FileFormat : std::uint8_t { automatic, dimacs };

template <>
struct Names<FileFormat> {
  static constexpr std::array values{"auto", "dimacs"};
};

/// The arguments that say where a problem comes from.
class ProblemSource {
 public:
  void declare(Arguments& arguments, const std::string& positional);
  /// Prints the reader's warnings.
  [[nodiscard]] AnyFlowProblem load(int threads) const;

  [[nodiscard]] const std::string& file() const { return file_; }

 private:
  template <class Number>
  void add_quadratic_costs(FlowProblem<Number>& problem) const;

  std::string file_;
  FileFormat format_ = FileFormat::automatic;
  std::string quadratic_file_;
  QuadraticRule quadratic_rule_ = QuadraticRule::arc_cost;
};

/// "-" is standard input.
Input open_input(const std::string& file);

/// In lower case, and looking past ".gz".
std::string extension_of(const std::string& file);

}  // namespace netopt
