#include "network/posed_network.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/error.hpp>

#include "forms/plain_form.hpp"
#include "network/conventions.hpp"
#include "network/greatest_flow.hpp"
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

/// Of an undirected graph, whose edges may be written either way. In each component, the first lane starts from it.
std::vector<Node> side_of_two_colouring(const NetworkModel& model) {
  std::vector<std::vector<Node>> neighbours(model.sites.size());
  for (const Lane& lane : model.lanes) {
    neighbours[lane.from.index()].push_back(lane.to);
    neighbours[lane.to.index()].push_back(lane.from);
  }
  std::vector<std::optional<bool>> is_left(model.sites.size());
  std::vector<Node> left;
  for (const Lane& lane : model.lanes) {
    std::vector<std::pair<Node, bool>> pending{{lane.from, true}};
    while (!pending.empty()) {
      const auto [node, side] = pending.back();
      pending.pop_back();
      if (is_left[node.index()]) continue;
      is_left[node.index()] = side;
      if (side) left.push_back(node);
      for (const Node next : neighbours[node.index()]) pending.emplace_back(next, !side);
    }
    if (is_left[lane.from.index()] == is_left[lane.to.index()]) {
      throw InvalidInput(
          fmt::format("the edge between {} and {} closes a cycle of odd length, so the graph has no two "
                      "sides: try --problem matching",
                      printable(model.site(lane.from).name), printable(model.site(lane.to).name)));
    }
  }
  std::ranges::sort(left);
  return left;
}

/// The sites with a supply, or if there are none, those that lanes start from.
std::vector<Node> left_side(const NetworkModel& model) {
  std::vector<Node> left = sites_with_sign(model, 1);
  if (!left.empty()) return left;
  if (std::ranges::all_of(model.lanes, &Lane::two_way)) return side_of_two_colouring(model);
  for (const Lane& lane : model.lanes) left.push_back(lane.from);
  std::ranges::sort(left);
  left.erase(std::ranges::unique(left).begin(), left.end());
  for (const Lane& lane : model.lanes) {
    if (!std::ranges::binary_search(left, lane.to)) continue;
    throw InvalidInput(fmt::format(
        "{} is on both sides: give the sides different names, or add --undirected if a pair may be written either way",
        printable(model.site(lane.to).name)));
  }
  return left;
}

PosedNetwork pose_question(Question question, const NetworkSettings& settings) {
  return {.question = question, .maximize = settings.maximize, .unequal_sides = settings.unequal_sides};
}

bool asks_for_greatest_flow(Question question, const NetworkSettings& settings) {
  return question == Question::min_cost_flow && (!settings.sources.empty() || !settings.targets.empty());
}

void refuse_idle_flags(Question question, const NetworkSettings& settings) {
  using enum Question;
  if (asks_for_greatest_flow(question, settings)) {
    if (settings.sources.empty()) throw InvalidInput("--target does not go with the problem 'min' without --source");
    if (settings.targets.empty()) throw InvalidInput("--source does not go with the problem 'min' without --target");
    if (settings.balance != Balance::exact) throw InvalidInput("--balance does not go with --source and --target");
  }
  refuse_unless(question, {min_cost_flow, shortest_paths, max_flow, arborescence}, !settings.sources.empty(),
                "--source");
  refuse_unless(question, {min_cost_flow, shortest_paths, max_flow}, !settings.targets.empty(), "--target");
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
  refuse_unless(posed.question, {Question::min_cost_flow, Question::shortest_paths, Question::max_flow},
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

PosedNetwork pose_on_model(const Job& job, const NetworkSettings& settings, Question question, NetworkModel model) {
  using enum Question;
  PosedNetwork posed = pose_question(question, settings);
  posed.sources = nodes_by_name("--source", settings.sources, model);
  posed.targets = nodes_by_name("--target", settings.targets, model);
  leave_out_congestion(job, model, question);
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

/// Where there is no greatest flow, the maximum flow has the path that proves it.
NetworkProblem pose_greatest_flow(const Job& job, const NetworkSettings& settings, NetworkModel model) {
  if (std::ranges::any_of(model.sites, [](const Site& site) { return site.supply != 0; }))
    job.warn("netopt: the supplies and demands are left out, since --source and --target ask for the greatest flow");
  const std::vector<Node> sources = nodes_by_name("--source", settings.sources, model);
  const std::vector<Node> targets = nodes_by_name("--target", settings.targets, model);
  PosedNetwork most = pose_on_model(job, settings, Question::max_flow, capacities_only(model));
  const std::optional<Decimal> bound = maximum_flow_value(most);
  if (bound) return greatest_flow_plan(std::move(model), sources, targets, *bound);
  if (auto infeasible = unmet_lower_bounds(std::move(model), sources, targets)) return std::move(*infeasible);
  return most;
}

NetworkProblem pose_on_dimacs(Job& job, const NetworkSettings& settings, bool wants_model) {
  DimacsFile file = job.read_dimacs(settings.maximize || settings.question == Question::matching);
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
  refuse_unless(posed.question,
                {Question::min_cost_flow, Question::max_flow, Question::shortest_paths, Question::arborescence},
                job.tables().reading.undirected, "--undirected on a DIMACS file");
  refuse_bad_terminals(job, settings, posed);

  if (settings.quadratic != nullptr)
    std::visit([&](auto& network) { add_quadratic_costs(job, settings, network); }, posed.network);
  if (asks_for_greatest_flow(posed.question, settings))
    return pose_greatest_flow(job, settings, model_of(posed.network));
  if (!wants_model && settings.balance == Balance::exact) return posed;
  if (posed.question == Question::min_cost_flow) return PosedPlan{model_of(posed.network), settings.balance};
  posed.model = model_of(posed.network);
  return posed;
}

TableOptions reading_for(Question question, const NetworkSettings& settings, TableOptions reading) {
  reading.pairs_only = question == Question::bipartite_matching;
  reading.kind = reading.pairs_only ? ProblemKind::assignment : kind_of(question);
  reading.maximize = settings.maximize || question == Question::matching;
  if (asks_for_greatest_flow(question, settings)) reading.columns.insert(reading.columns.end(), {"supply=", "demand="});
  return reading;
}

/// A circulation may be meant, but not on bare pairs of words, which almost any text could be.
void tell_of_missing_supplies(const Job& job, const TableFile& file) {
  constexpr std::string_view advice =
      "no node has a supply. Name a table of them with --nodes, or ask for paths with --source";
  if (!job.tables().any() && file.readings.size() == 1 && file.readings[0].columns.size() == 2)
    throw ReadError(job.name(), 0, fmt::format("this reads as a list of edges, but {}", advice));
  job.warn(fmt::format("netopt: {}", advice));
}

NetworkProblem pose_on_tables(Job& job, const NetworkSettings& settings, std::optional<LaneMatrix>* matrix) {
  using enum Question;
  Question question = settings.question == automatic && !settings.sources.empty() ? shortest_paths : settings.question;
  // A table of nodes may give an assignment other sides than the rows and the columns.
  const bool is_transport = (question == automatic || question == min_cost_flow) && settings.sources.empty();
  const bool takes_matrix = is_transport || (question == assignment && job.tables().nodes == nullptr);
  TableFile file =
      job.read_tables(reading_for(question, settings, job.tables().reading), takes_matrix ? matrix : nullptr);
  // A bare cost matrix is an assignment, unless a balance asks for a flow.
  if (question == automatic) question = settings.balance == Balance::exact ? question_of(file.kind) : min_cost_flow;
  refuse_idle_flags(question, settings);
  if (settings.quadratic != nullptr)
    throw InvalidInput("--quadratic is for DIMACS files: give the table a column 'quadratic'");
  warn_of_conventions(job, file.model, question);
  mark_idle_columns(job.readings(), question);

  if (question != min_cost_flow) return pose_on_model(job, settings, question, std::move(file.model));
  if (asks_for_greatest_flow(question, settings)) {
    if (file.kind == ProblemKind::assignment)
      throw ReadError(job.name(), 0, "the greatest flow at least cost needs a list of lanes with costs and capacities");
    return pose_greatest_flow(job, settings, std::move(file.model));
  }
  if (job.tables().nodes == nullptr && sites_with_sign(file.model, 1).empty()) tell_of_missing_supplies(job, file);
  return PosedPlan{std::move(file.model), settings.balance};
}

}  // namespace

NetworkProblem read_network(Job& job, const NetworkSettings& settings, bool wants_model,
                            std::optional<LaneMatrix>* matrix) {
  return job.format() == FileFormat::dimacs ? pose_on_dimacs(job, settings, wants_model)
                                            : pose_on_tables(job, settings, matrix);
}

void add_lanes(const LaneMatrix& matrix, NetworkProblem& problem) {
  if (auto* plan = std::get_if<PosedPlan>(&problem)) {
    plan->model.lanes = matrix.lanes();
  } else if (auto& posed = std::get<PosedNetwork>(problem); posed.model) {
    posed.model->lanes = matrix.lanes();
    posed.network = to_problem(*posed.model);
  }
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

Question question_of(ProblemKind kind) { return from_name<Question>(name_of(kind)).value_or(Question::automatic); }

void refuse_unless(Question question, std::initializer_list<Question> suitable, bool is_given, std::string_view flag) {
  if (is_given && std::ranges::count(suitable, question) == 0)
    throw InvalidInput(fmt::format("{} does not go with the problem '{}'", flag, name_of(question)));
}

}  // namespace netopt::job
