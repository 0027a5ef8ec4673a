#include "network_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <sstream>

#include <netopt/core/error.hpp>
#include <netopt/io/plan.hpp>

#include "files.hpp"

namespace netopt {
namespace {

std::vector<std::string> split_at_commas(const std::string& list) {
  std::vector<std::string> words;
  std::istringstream text(list);
  for (std::string word; std::getline(text >> std::ws, word, ',');)
    words.push_back(word.erase(word.find_last_not_of(' ') + 1));
  return words;
}

std::vector<Node> nodes_by_number(std::string_view flag, const std::vector<std::string>& lists, std::size_t count) {
  std::vector<Node> nodes;
  for (const std::string& list : lists) {
    for (const std::string& word : split_at_commas(list)) {
      const std::int64_t number = Decimal::parse(word).value_or(0).to_integer().value_or(0);
      if (number < 1 || std::cmp_greater(number, count)) {
        throw InvalidInput(fmt::format("{}: expected a node from 1 to {}, but found '{}'", flag, count, word));
      }
      nodes.emplace_back(number - 1);
    }
  }
  return nodes;
}

/// A comma separates names, unless it is part of one.
std::vector<Node> nodes_by_name(std::string_view flag, const std::vector<std::string>& lists,
                                const NetworkModel& model) {
  std::vector<Node> nodes;
  try {
    for (const std::string& list : lists) {
      const bool is_one_name = std::ranges::count(model.sites, list, &Site::name) > 0;
      for (const std::string& name : is_one_name ? std::vector{list} : split_at_commas(list)) {
        nodes.push_back(find_site(model, name));
      }
    }
  } catch (const InvalidInput& error) {
    throw InvalidInput(fmt::format("{}: {}", flag, error.what()));
  }
  return nodes;
}

std::vector<Node> sites_with_sign(const NetworkModel& model, int sign) {
  std::vector<Node> nodes;
  for (const Node node : model.nodes()) {
    if (model.site(node).supply * sign > 0) nodes.push_back(node);
  }
  return nodes;
}

/// The sites with a supply, or if there are none, those that lanes start from.
std::vector<Node> left_side(const NetworkModel& model) {
  std::vector<Node> left = sites_with_sign(model, 1);
  if (!left.empty()) return left;
  for (const Lane& lane : model.lanes) left.push_back(lane.from);
  std::ranges::sort(left);
  left.erase(std::ranges::unique(left).begin(), left.end());
  return left;
}

Question question_of(ProblemKind kind) { return from_name<Question>(name_of(kind)).value_or(Question::automatic); }

}  // namespace

ProblemKind kind_of(Question question) {
  using enum Question;
  if (question == max_flow || question == global_cut || question == bipartite_matching) return ProblemKind::max_flow;
  if (question == assignment || question == matching) return ProblemKind::assignment;
  return question == automatic || question == min_cost_flow ? ProblemKind::min_cost_flow : ProblemKind::shortest_paths;
}

void NetworkSource::declare(Arguments& arguments) {
  arguments.heading("Problems on networks");
  arguments.choice("--problem", question_, "What to find, if not what the file asks for");
  arguments.choice("--balance", balance_,
                   "Whether all supply must go and all demand be met, a surplus may stay at its sources, or as much "
                   "as possible is shipped");
  arguments.texts("--source", sources_, "NODES",
                  "Where paths, flow or an arborescence start, by name or number. Several have commas between");
  arguments.texts("--target", targets_, "NODES",
                  "Where paths or flow end. Several sources or targets give a table of distances");
  arguments.flag("--maximize", maximize_, "Find the dearest assignment");
  arguments.flag("--unequal-sides", unequal_sides_, "Assign only the smaller side");
  arguments.text("--quadratic", quadratic_file_, "FILE",
                 "Quadratic costs: listed in a .qfc file, or drawn as a .qdr file says");
  arguments.choice("--qrule", quadratic_rule_, "What the factor of a .qdr file multiplies");
}

DimacsFile NetworkSource::load_dimacs(int threads, bool wants_model) {
  using enum Question;
  DimacsFile read = file_.dimacs(threads);
  if (question_ == automatic) question_ = question_of(read.kind);
  if (question_ != question_of(read.kind) && question_ != bipartite_matching) read.sources = read.sinks = {};
  const std::size_t nodes = std::visit([](const auto& network) { return network.node_count(); }, read.problem);
  if (!sources_.empty()) read.sources = nodes_by_number("--source", sources_, nodes);
  if (!targets_.empty()) read.sinks = nodes_by_number("--target", targets_, nodes);

  refuse_idle_flags();
  only_for(read.kind == ProblemKind::min_cost_flow, "a 'p min' file",
           {min_cost_flow, max_flow, shortest_paths, spanning_tree, arborescence, matching, global_cut});
  only_for(read.kind == ProblemKind::max_flow, "a 'p max' file", {max_flow, global_cut});
  only_for(read.kind == ProblemKind::assignment, "a 'p asn' file",
           {assignment, bipartite_matching, spanning_tree, matching});
  only_for(read.kind == ProblemKind::shortest_paths, "a 'p sp' file",
           {shortest_paths, spanning_tree, arborescence, matching});
  refuse_bad_terminals(read);

  if (!quadratic_file_.empty()) std::visit([&](auto& problem) { add_quadratic_costs(problem); }, read.problem);
  if (wants_model || balance_ != Balance::exact) {
    model_ = std::visit([](const auto& problem) { return to_model(problem); }, read.problem);
  }
  return read;
}

DimacsFile NetworkSource::load_tables() {
  using enum Question;
  if (question_ == automatic && !sources_.empty()) question_ = shortest_paths;
  TableFile read = file_.tables(kind_of(question_));
  // A bare cost matrix is an assignment, unless a balance asks for a flow.
  if (question_ == automatic) question_ = balance_ == Balance::exact ? question_of(read.kind) : min_cost_flow;
  refuse_idle_flags();
  if (!quadratic_file_.empty())
    throw InvalidInput("--quadratic is for DIMACS files: give the table a column 'quadratic'");

  NetworkModel& model = model_.emplace(std::move(read.model));
  if (question_ != min_cost_flow) return plain_network_of(model);
  if (!file_.has_nodes_table() && sites_with_sign(model, 1).empty()) {
    std::cerr << "netopt: no node has a supply. Name a table of them with --nodes, or ask for paths with --source\n";
  }
  return {};
}

DimacsFile NetworkSource::plain_network_of(NetworkModel& model) {
  using enum Question;
  DimacsFile read{.sources = nodes_by_name("--source", sources_, model),
                  .sinks = nodes_by_name("--target", targets_, model)};
  if (question_ == assignment || question_ == bipartite_matching) read.sources = left_side(model);
  if (question_ == max_flow && read.sources.empty()) read.sources = sites_with_sign(model, 1);
  if (question_ == max_flow && read.sinks.empty()) read.sinks = sites_with_sign(model, -1);

  const bool is_directed = question_ == max_flow || question_ == shortest_paths || question_ == arborescence;
  for (Lane& lane : model.lanes) lane.two_way = lane.two_way && is_directed;
  for (Site& site : model.sites) {
    if (question_ != max_flow) site.capacity = unlimited;
    node_names_.push_back(site.name);
  }
  refuse_bad_terminals(read);
  for (const Node node : model.nodes()) {
    if (!model.site(node).capacity) continue;
    // What a source sends counts towards its throughput, so it starts at the site's entrance.
    std::ranges::replace(read.sources, node, Node(node_names_.size()));
    node_names_.push_back(model.site(node).name);
  }
  read.problem = to_problem(model);
  return read;
}

void NetworkSource::only_for(bool given, std::string_view flag, std::initializer_list<Question> suitable) const {
  if (given && std::ranges::count(suitable, question_) == 0) {
    throw InvalidInput(fmt::format("{} does not go with the problem '{}'", flag, name_of(question_)));
  }
}

void NetworkSource::refuse_idle_flags() const {
  using enum Question;
  only_for(!sources_.empty(), "--source", {shortest_paths, max_flow, arborescence});
  only_for(!targets_.empty(), "--target", {shortest_paths, max_flow});
  only_for(maximize_, "--maximize", {assignment});
  only_for(unequal_sides_, "--unequal-sides", {assignment});
  only_for(!quadratic_file_.empty(), "--quadratic", {min_cost_flow});
  only_for(balance_ != Balance::exact, "--balance", {min_cost_flow});
}

void NetworkSource::refuse_bad_terminals(const DimacsFile& read) const {
  only_for(!sources_.empty() && read.sources.size() > 1, "more than one --source",
           {Question::shortest_paths, Question::max_flow});
  if (question_ != Question::max_flow) return;
  if (read.sources.empty() || read.sinks.empty()) {
    throw ReadError(file_.name(), 0,
                    fmt::format("a maximum flow needs a source and a sink: {}, or --source and --target",
                                node_names_.empty() ? "'n NODE s' and 'n NODE t'" : "a supply and a demand"));
  }
  if (const auto both = std::ranges::find_first_of(read.sources, read.sinks); both != read.sources.end()) {
    throw InvalidInput(fmt::format("node {} is both a source and a sink", printable(name_of_node(*both))));
  }
}

template <class Number>
void NetworkSource::add_quadratic_costs(FlowProblem<Number>& problem) const {
  if (problem.is_quadratic())
    throw ReadError(file_.name(), 0, "has quadratic costs of its own, which --quadratic would replace");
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
