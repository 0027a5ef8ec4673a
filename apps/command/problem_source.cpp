#include "problem_source.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <iostream>

#include <netopt/core/error.hpp>

namespace netopt {

Input open_input(const std::string& file) { return file == "-" ? Input(std::cin, "<stdin>") : Input(file); }

std::string extension_of(const std::string& file) {
  std::filesystem::path path = file;
  if (path.extension() == ".gz") path = path.stem();
  std::string extension = path.extension();
  std::ranges::transform(extension, extension.begin(),
                         [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  return extension;
}

void ProblemSource::declare(Arguments& arguments, const std::string& positional) {
  arguments.text(positional, file_, "", "A DIMACS 'p min' file, gzipped or not, or - for standard input");
  arguments.choice("--format", format_, "The problem's format, if its content should not decide");
  arguments.text("--quadratic", quadratic_file_, "FILE",
                 "Quadratic costs: listed in a .qfc file, or drawn as a .qdr file says");
  arguments.choice("--qrule", quadratic_rule_, "What the factor of a .qdr file multiplies");
}

AnyFlowProblem ProblemSource::load(int threads) const {
  FlowFile read = read_dimacs_flow(open_input(file_), {.threads = threads});
  for (const std::string& warning : read.warnings) std::cerr << warning << '\n';
  if (!quadratic_file_.empty()) std::visit([&](auto& problem) { add_quadratic_costs(problem); }, read.problem);
  return std::move(read.problem);
}

template <class Number>
void ProblemSource::add_quadratic_costs(FlowProblem<Number>& problem) const {
  if (problem.is_quadratic())
    throw ReadError(file_, 0, "has quadratic costs of its own, which --quadratic would replace");
  const Input input = open_input(quadratic_file_);
  if (extension_of(quadratic_file_) == ".qdr") {
    const QdrFile draw = read_qdr(input);
    draw_quadratic_costs(problem, {.factor = draw.factor, .rule = quadratic_rule_, .seed = draw.seed});
    return;
  }
  const std::vector<double> quadratic = read_qfc(input, problem.arc_count());
  for (const Arc arc : problem.arcs()) {
    auto data = problem.arc(arc);
    data.quadratic = quadratic[arc.index()];
    problem.set_arc(arc, data);
  }
}

}  // namespace netopt
