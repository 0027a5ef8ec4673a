#include "network/posed_network.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/error.hpp>

#include "forms/plain_form.hpp"
#include "request/files.hpp"
#include "request/lists.hpp"

namespace netopt::job {
namespace {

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

PosedNetwork pose_question(Question question, const NetworkSettings& settings) {
  return {.question = question, .maximize = settings.maximize, .unequal_sides = settings.unequal_sides};
}

void refuse_idle_flags(Question question, const NetworkSettings& settings) {
  using enum Question;
  refuse_unless(question, {shortest_paths, max_flow, arborescence}, !settings.sources.empty(), "--source");
  refuse_unless(question, {shortest_paths, max_flow}, !settings.targets.empty(), "--target");
  refuse_unless(question, {assignment}, settings.maximize, "--maximize");
  refuse_unless(question, {assignment}, settings.unequal_sides, "--unequal-sides");
  refuse_unless(question, {min_cost_flow}, settings.quadratic != nullptr, "--quadratic");
  refuse_unless(question, {min_cost_flow}, settings.balance != Balance::exact, "--balance");
}

void refuse_unsuitable_file(Question question, ProblemKind file) {
  using enum Question;
  refuse_unless(question, {min_cost_flow, max_flow, shortest_paths, spanning_tree, arborescence, matching, global_cut},
                file == ProblemKind::min_cost_flow, "a 'p min' file");
  refuse_unless(question, {max_flow, global_cut}, file == ProblemKind::max_flow, "a 'p max' file");
  refuse_unless(question, {assignment, bipartite_matching, spanning_tree, matching}, file == ProblemKind::assignment,
                "a 'p asn' file");
  refuse_unless(question, {shortest_paths, spanning_tree, arborescence, matching}, file == ProblemKind::shortest_paths,
                "a 'p sp' file");
}

void refuse_bad_terminals(const Job& job, const NetworkSettings& settings, const PosedNetwork& posed) {
  refuse_unless(posed.question, {Question::shortest_paths, Question::max_flow},
                !settings.sources.empty() && posed.sources.size() > 1, "more than one --source");
  if (posed.question != Question::max_flow) return;
  if (posed.sources.empty() || posed.targets.empty()) {
    throw ReadError(job.name(), 0,
                    fmt::format("a maximum flow needs a source and a sink: {}, or --source and --target",
                                posed.node_names.empty() ? "'n NODE s' and 'n NODE t'" : "a supply and a demand"));
  }
  if (const auto both = std::ranges::find_first_of(posed.sources, posed.targets); both != posed.sources.end())
    throw InvalidInput(fmt::format("node {} is both a source and a sink", printable(posed.name_of_node(*both))));
}

template <class Number>
void add_quadratic_costs(Job& job, const NetworkSettings& settings, FlowProblem<Number>& problem) {
  if (problem.is_quadratic())
    throw ReadError(job.name(), 0, "has quadratic costs of its own, which --quadratic would replace");
  const Input input = job.open(*settings.quadratic);
  if (extension_of(settings.quadratic->name) == ".qdr") {
    const QdrFile draw = read_qdr(input);
    draw_quadratic_costs(problem, {.factor = draw.factor, .rule = settings.quadratic_rule, .seed = draw.seed});
    return;
  }
  const std::vector<double> quadratic = read_qfc(input, problem.arc_count());
  for (const Arc arc : problem.arcs()) {
    auto data = problem.arc(arc);
    data.quadratic = quadratic[arc.index()];
    problem.set_arc(arc, data);
  }
}

NetworkProblem pose_on_dimacs(Job& job, const NetworkSettings& settings, bool wants_model) {
  DimacsFile file = job.read_dimacs();
  const Question own = question_of(file.kind);
  PosedNetwork posed = pose_question(settings.question == Question::automatic ? own : settings.question, settings);
  posed.network = std::move(file.problem);
  if (posed.question == own || posed.question == Question::bipartite_matching) {
    posed.sources = std::move(file.sources);
    posed.targets = std::move(file.sinks);
  }
  const std::size_t nodes = std::visit([](const auto& network) { return network.node_count(); }, posed.network);
  if (!settings.sources.empty()) posed.sources = nodes_by_number("--source", settings.sources, nodes);
  if (!settings.targets.empty()) posed.targets = nodes_by_number("--target", settings.targets, nodes);
  refuse_idle_flags(posed.question, settings);
  refuse_unsuitable_file(posed.question, file.kind);
  refuse_bad_terminals(job, settings, posed);

  if (settings.quadratic != nullptr)
    std::visit([&](auto& network) { add_quadratic_costs(job, settings, network); }, posed.network);
  if (!wants_model && settings.balance == Balance::exact) return posed;
  if (posed.question == Question::min_cost_flow) return model_of(posed.network);
  posed.model = model_of(posed.network);
  return posed;
}

PosedNetwork pose_on_model(const Job& job, const NetworkSettings& settings, Question question, NetworkModel model) {
  using enum Question;
  PosedNetwork posed = pose_question(question, settings);
  posed.sources = nodes_by_name("--source", settings.sources, model);
  posed.targets = nodes_by_name("--target", settings.targets, model);
  if (question == assignment || question == bipartite_matching) posed.sources = left_side(model);
  if (question == max_flow && posed.sources.empty()) posed.sources = sites_with_sign(model, 1);
  if (question == max_flow && posed.targets.empty()) posed.targets = sites_with_sign(model, -1);

  const bool is_directed = question == max_flow || question == shortest_paths || question == arborescence;
  for (Lane& lane : model.lanes) lane.two_way = lane.two_way && is_directed;
  for (Site& site : model.sites) {
    if (question != max_flow) site.capacity = unlimited;
    posed.node_names.push_back(site.name);
  }
  refuse_bad_terminals(job, settings, posed);

  PlainForm plain = plain_form(model);
  // What a source sends counts towards its throughput, so it starts at the site's entrance.
  for (Node& source : posed.sources) source = plain.entrances[source.index()];
  posed.network = std::move(plain.problem);
  posed.node_names = std::move(plain.node_names);
  posed.model = std::move(model);
  return posed;
}

NetworkProblem pose_on_tables(Job& job, const NetworkSettings& settings) {
  using enum Question;
  Question question = settings.question == automatic && !settings.sources.empty() ? shortest_paths : settings.question;
  TableFile file = job.read_tables(kind_of(question));
  // A bare cost matrix is an assignment, unless a balance asks for a flow.
  if (question == automatic) question = settings.balance == Balance::exact ? question_of(file.kind) : min_cost_flow;
  refuse_idle_flags(question, settings);
  if (settings.quadratic != nullptr)
    throw InvalidInput("--quadratic is for DIMACS files: give the table a column 'quadratic'");

  if (question != min_cost_flow) return pose_on_model(job, settings, question, std::move(file.model));
  if (job.tables().nodes == nullptr && sites_with_sign(file.model, 1).empty())
    job.warn("netopt: no node has a supply. Name a table of them with --nodes, or ask for paths with --source");
  return std::move(file.model);
}

}  // namespace

NetworkProblem read_network(Job& job, const NetworkSettings& settings, bool wants_model) {
  return job.format() == FileFormat::dimacs ? pose_on_dimacs(job, settings, wants_model)
                                            : pose_on_tables(job, settings);
}

NetworkModel model_of(const AnyFlowProblem& network) {
  return std::visit([](const auto& problem) { return to_model(problem); }, network);
}

ProblemKind kind_of(Question question) {
  using enum Question;
  if (question == max_flow || question == global_cut || question == bipartite_matching) return ProblemKind::max_flow;
  if (question == assignment || question == matching) return ProblemKind::assignment;
  return question == automatic || question == min_cost_flow ? ProblemKind::min_cost_flow : ProblemKind::shortest_paths;
}

void refuse_unless(Question question, std::initializer_list<Question> suitable, bool is_given, std::string_view flag) {
  if (is_given && std::ranges::count(suitable, question) == 0)
    throw InvalidInput(fmt::format("{} does not go with the problem '{}'", flag, name_of(question)));
}

}  // namespace netopt::job
