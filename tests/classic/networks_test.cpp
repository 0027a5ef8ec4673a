// The worked examples of the methods on networks, step by step.
#include "random_problems.hpp"
#include "small_programs.hpp"

namespace netopt {
namespace {

using namespace classic;

struct Link {
  int name;  ///< Its tail and its head, as digits that count from 1.
  std::int64_t cost = 0;
  std::optional<std::int64_t> capacity = unlimited;
};

/// A network whose arcs go by their names, and the steps that were taken on it.
template <class Step>
struct Example {
  IntegerProblem problem;
  std::vector<Step> steps;

  Example(const std::vector<std::int64_t>& supply, const std::vector<Link>& links) {
    for (const std::int64_t each : supply) problem.add_node({each});
    for (const auto& [name, cost, capacity] : links)
      problem.add_arc(Node(name / 10 - 1), Node(name % 10 - 1), {cost, capacity});
  }

  [[nodiscard]] std::string name(std::optional<Arc> arc) const {
    if (!arc) return "";
    if (!problem.network().contains(*arc)) return "*" + std::to_string(arc->index() - problem.arc_count() + 1);
    return std::to_string(10 * problem.tail(*arc).index() + problem.head(*arc).index() + 11);
  }

  NetworkOptions from(const std::vector<int>& tree = {}, const std::vector<int>& full = {}) {
    steps.clear();
    NetworkOptions options{.observer = [&](const NetworkStep& step) { steps.push_back(std::get<Step>(step)); }};
    for (const Arc arc : problem.arcs()) {
      if (std::ranges::count(tree, std::stoi(name(arc))) > 0) options.tree.push_back(arc);
      if (std::ranges::count(full, std::stoi(name(arc))) > 0) options.at_upper.push_back(arc);
    }
    return options;
  }

  /// As "entering/leaving:theta".
  [[nodiscard]] std::string pivots() const {
    return joined(steps, " ", [&](const Step& step) {
      std::string text = step.entering ? name(step.entering) + "/" + name(step.leaving) : "end";
      if constexpr (requires { step.theta; }) text += step.leaving ? ":" + step.theta.to_string() : "";
      return text;
    });
  }
};

std::string distances(const std::vector<LabelStep>& steps) {
  return joined(steps, " ", [](const LabelStep& step) {
    return joined(step.distance, ",",
                  [](const std::optional<Decimal>& label) { return label ? label->to_string() : "inf"; });
  });
}

std::string predecessors(const Example<LabelStep>& example) {
  return joined(example.steps.back().last_arc, "",
                [&](std::optional<Arc> arc) { return arc ? example.name(arc).front() : '0'; });
}

TEST_CASE("trees are classified by their flows and potentials") {
  Example<TreeStep> example({10, -4, 0, -3, 0, -3},
                            {{12, 8}, {13, 8}, {23, 1}, {24, 9}, {35, 5}, {46, 5}, {54, 3}, {56, 6}});
  const auto classified = [&](const std::vector<int>& tree) {
    CHECK(classic::network_simplex(example.problem, example.from(tree)).objective == 137);
    const TreeStep& step = example.steps.at(0);
    const auto marks = [](bool feasible, bool degenerate) {
      return std::string(feasible ? "+" : "-") + (degenerate ? "0 " : " ");
    };
    return marks(step.flow_feasible, step.flow_degenerate) + marks(step.potential_feasible, step.potential_degenerate) +
           joined(step.potential);
  };
  CHECK(classified({12, 13, 35, 54, 56}).ends_with("0,8,8,16,13,19"));
  CHECK(joined(example.steps[0].flow) == "4,6,0,0,6,0,3,3");
  CHECK(example.pivots() == "end");
  CHECK(classified({12, 13, 24, 35, 46}) == "+0 - 0,8,8,17,13,22");
  CHECK(classified({13, 24, 35, 54, 56}) == "- +0 0,7,8,16,13,19");
  CHECK(classified({13, 23, 24, 35, 46}) == "-0 -0 0,7,8,16,13,21");
  CHECK(mentions(refusal([&] { classified({12, 13, 23, 35, 46}); }), "not a spanning tree"));
}

TEST_CASE("the network simplex method makes the textbook's pivots") {
  Example<TreeStep> example({9, 5, 0, 0, -7, -7},
                            {{12, 15}, {13, 14}, {23, 13}, {24, 9}, {34, 16}, {35, 12}, {45, 12}, {46, 16}, {56, 15}});
  classic::network_simplex(example.problem, example.from({13, 23, 35, 45, 56}));
  CHECK(example.pivots() == "24/23:5 46/45:5 12/56:2 end");
  CHECK(joined(example.steps, " ", [](const TreeStep& step) { return step.cost; }) == "464 444 389 387");
  CHECK(joined(example.steps.back().flow) == "2,7,0,7,0,7,0,7,0");
  CHECK(joined(example.steps.back().potential) == "0,15,14,24,26,40");

  CHECK(classic::network_simplex(example.problem, example.from()).objective == 387);
  CHECK(example.pivots().starts_with("13/*3:0 24/*4:0 35/*5:7 46/*2:5 12/*6:2 end"));

  example = {{5, -3, 2, 2, -6},
             {{12, 3, 6}, {13, 2, 2}, {23, 1, 9}, {25, 1, 2}, {34, 2, 5}, {35, 6, 9}, {42, 4, 9}, {45, 2, 3}}};
  CHECK(classic::network_simplex(example.problem, example.from({12, 23, 35, 45}, {13})).objective == 31);
  CHECK(example.pivots() == "25/23:0 13/13:2 34/45:1 end");
  CHECK(joined(example.steps.back().potential) == "0,3,-2,0,4");

  example = {
      std::vector<std::int64_t>(6),
      {{12, 0, 3}, {13, 0, 5}, {24, 0, 4}, {25, 0, 2}, {34, 0, 2}, {35, 0, 2}, {46, 0, 2}, {56, 0, 6}, {61, -1}}};
  classic::network_simplex(example.problem, example.from({12, 13, 24, 35, 56}));
  CHECK(example.pivots() == "61/35:2 25/25:2 46/12:1 34/46:1 end");
  CHECK(joined(example.steps.back().flow) == "3,3,1,2,1,2,2,4,6");
  CHECK(joined(example.steps.back().potential) == "0,0,0,0,1,1");
}

TEST_CASE("the three methods for paths take the textbook's steps") {
  Example<LabelStep> example(
      std::vector<std::int64_t>(7),
      {{12, 10}, {13, 7}, {14, 5}, {25, 1}, {32, 2}, {35, 4}, {37, 9}, {43, 1}, {46, 9}, {56, 3}, {57, 6}, {67, 4}});
  const auto run = [&](PathMethod method, const std::vector<int>& tree = {}) {
    return shortest_paths(PathProblem<std::int64_t>{example.problem}, method, example.from(tree));
  };
  CHECK(run(PathMethod::network_simplex, {12, 13, 14, 25, 37, 46}).objective == 55);
  CHECK(example.pivots() == "32/12 43/13 56/46 end");
  run(PathMethod::dijkstra);
  CHECK(joined(example.steps, "", [](const LabelStep& step) { return step.scanned.value_or(Node()).index() + 1; }) ==
        "1432567");
  CHECK(predecessors(example) == "0341253");
  run(PathMethod::bellman_ford);
  CHECK(distances(example.steps) ==
        "0,10,7,5,inf,inf,inf 0,9,6,5,11,14,16 0,8,6,5,10,14,15 0,8,6,5,9,13,15 0,8,6,5,9,12,15 0,8,6,5,9,12,15");

  example = {std::vector<std::int64_t>(5), {{12, 4}, {13, 5}, {24, 2}, {32, 2}, {45, -4}, {53, -1}}};
  CHECK(run(PathMethod::network_simplex, {12, 13, 24, 45}).status == Status::unbounded);
  CHECK(example.pivots() == "53/13 32/");
  CHECK(run(PathMethod::bellman_ford).cycle.size() == 4);
  CHECK(distances(example.steps) == "0,4,5,inf,inf 0,4,5,6,inf 0,4,5,6,2 0,4,1,6,2 0,3,1,6,2");
  CHECK(predecessors(example) == "03524");
  CHECK(mentions(refusal([&] { run(PathMethod::dijkstra); }), "use bellman-ford"));
  CHECK(mentions(refusal([&] { run(PathMethod::network_simplex, {12, 13, 32, 24}); }), "not a tree"));
}

TEST_CASE("Edmonds and Karp's method takes the textbook's paths") {
  const auto paths = [](std::size_t nodes, const std::vector<Link>& links) {
    Example<AugmentStep> example(std::vector<std::int64_t>(nodes), links);
    const MaxFlowResult result =
        edmonds_karp(MaxFlowProblem<std::int64_t>{example.problem, {Node(0)}, {Node(nodes - 1)}}, example.from());
    const auto digits = [](const std::vector<Node>& list) {
      return joined(list, "", [](Node node) { return node.index() + 1; });
    };
    return joined(example.steps, " ",
                  [&](const AugmentStep& step) { return digits(step.nodes) + ":" + step.amount.to_string(); }) +
           " | " + digits(result.cut);
  };
  CHECK(paths(6, {{12, 0, 3}, {13, 0, 5}, {24, 0, 4}, {25, 0, 2}, {34, 0, 2}, {35, 0, 2}, {46, 0, 2}, {56, 0, 6}}) ==
        "1246:2 1256:1 1356:2 134256:1 | 1234");
  CHECK(paths(7, {{12, 0, 13},
                  {13, 0, 9},
                  {14, 0, 9},
                  {25, 0, 7},
                  {32, 0, 4},
                  {35, 0, 4},
                  {37, 0, 8},
                  {43, 0, 4},
                  {46, 0, 16},
                  {57, 0, 7},
                  {67, 0, 16}}) == "137:8 1257:7 1467:9 | 1235");
}

TEST_CASE("the textbook methods agree with the fast ones") {
  const auto agree = [](const auto& slow, const auto& fast) {
    CHECK(slow.message == "");
    CHECK(slow.status == fast.status);
    if (fast.status == Status::optimal) CHECK(slow.objective == fast.objective);
  };
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const IntegerProblem flow = random_problem(seed, 9);
    agree(classic::network_simplex(flow), solve(flow));
    const PathProblem<double> paths{in_hundredths(random_network(seed, 9))};
    for (const PathMethod method : {PathMethod::network_simplex, PathMethod::bellman_ford})
      agree(shortest_paths(paths, method), solve(paths));
    if (std::ranges::all_of(paths.network.arcs(), [&](Arc arc) { return paths.network.cost(arc) >= 0; }))
      agree(shortest_paths(paths, PathMethod::dijkstra), solve(paths));
    if (paths.network.node_count() < 2) continue;
    const MaxFlowProblem<double> most{paths.network, {Node(0)}, {Node(1)}};
    agree(edmonds_karp(most), solve(most));
    CHECK(edmonds_karp(most).cut == solve(most).cut);
  }
}

}  // namespace
}  // namespace netopt
