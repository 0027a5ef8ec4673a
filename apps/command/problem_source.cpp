#include "problem_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <iostream>
#include <sstream>

#include <netopt/core/error.hpp>

namespace netopt {

namespace {

std::vector<Node> parse_nodes(std::string_view flag, const std::string& list, std::size_t node_count) {
  std::vector<Node> nodes;
  std::istringstream words(list);
  for (std::string word; std::getline(words >> std::ws, word, ',');) {
    const std::int64_t number = Decimal::parse(word).value_or(0).to_integer().value_or(0);
    if (number < 1 || std::cmp_greater(number, node_count)) {
      throw InvalidInput(fmt::format("{}: expected a node from 1 to {}, but found '{}'", flag, node_count, word));
    }
    nodes.emplace_back(number - 1);
  }
  return nodes;
}

}  // namespace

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
  arguments.text(positional, file_, "",
                 "A DIMACS file (p min, max, asn or sp), gzipped or not, or - for standard input");
  arguments.choice("--format", format_, "The problem's format, if its content should not decide");
  arguments.choice("--problem", question_, "What to find, if not what the file asks for");
  arguments.text("--source", sources_, "NODES",
                 "Where paths, flow or an arborescence start. Several have commas between");
  arguments.text("--target", targets_, "NODES",
                 "Where paths or flow end. Several sources or targets give a table of distances");
  arguments.flag("--maximize", maximize_, "Find the dearest assignment");
  arguments.flag("--unequal-sides", unequal_sides_, "Assign only the smaller side");
  arguments.text("--quadratic", quadratic_file_, "FILE",
                 "Quadratic costs: listed in a .qfc file, or drawn as a .qdr file says");
  arguments.choice("--qrule", quadratic_rule_, "What the factor of a .qdr file multiplies");
}

DimacsFile ProblemSource::load(int threads) {
  DimacsFile read = read_dimacs(open_input(file_), {.threads = threads});
  for (const std::string& warning : read.warnings) std::cerr << warning << '\n';
  const Question of_file = from_name<Question>(name_of(read.kind)).value_or(Question::automatic);
  if (question_ == Question::automatic) question_ = of_file;
  if (question_ != of_file && question_ != Question::bipartite_matching) read.sources = read.sinks = {};

  const std::size_t nodes = std::visit([](const auto& network) { return network.node_count(); }, read.problem);
  if (!sources_.empty()) read.sources = parse_nodes("--source", sources_, nodes);
  if (!targets_.empty()) read.sinks = parse_nodes("--target", targets_, nodes);
  refuse_idle_flags(read);
  if (!quadratic_file_.empty()) std::visit([&](auto& problem) { add_quadratic_costs(problem); }, read.problem);
  return read;
}

/// A flag or a file that does not suit the question must not be passed over in silence.
void ProblemSource::refuse_idle_flags(const DimacsFile& read) const {
  using enum Question;
  const auto only_for = [&](bool given, std::string_view flag, std::initializer_list<Question> suitable) {
    if (given && std::ranges::count(suitable, question_) == 0) {
      throw InvalidInput(fmt::format("{} does not go with the problem '{}'", flag, name_of(question_)));
    }
  };
  only_for(!sources_.empty(), "--source", {shortest_paths, max_flow, arborescence});
  only_for(!sources_.empty() && read.sources.size() > 1, "more than one --source", {shortest_paths, max_flow});
  only_for(!targets_.empty(), "--target", {shortest_paths, max_flow});
  only_for(maximize_, "--maximize", {assignment});
  only_for(unequal_sides_, "--unequal-sides", {assignment});
  only_for(!quadratic_file_.empty(), "--quadratic", {min_cost_flow});
  only_for(read.kind == ProblemKind::min_cost_flow, "a 'p min' file",
           {min_cost_flow, max_flow, shortest_paths, spanning_tree, arborescence, matching, global_cut});
  only_for(read.kind == ProblemKind::max_flow, "a 'p max' file", {max_flow, global_cut});
  only_for(read.kind == ProblemKind::assignment, "a 'p asn' file",
           {assignment, bipartite_matching, spanning_tree, matching});
  only_for(read.kind == ProblemKind::shortest_paths, "a 'p sp' file",
           {shortest_paths, spanning_tree, arborescence, matching});
  if (question_ != max_flow) return;
  if (read.sources.empty() || read.sinks.empty()) {
    throw ReadError(file_, 0,
                    "a maximum flow needs a source and a sink: 'n NODE s' and 'n NODE t', or --source and --target");
  }
  if (const auto both = std::ranges::find_first_of(read.sources, read.sinks); both != read.sources.end()) {
    throw InvalidInput(fmt::format("node {} is both a source and a sink", both->index() + 1));
  }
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
