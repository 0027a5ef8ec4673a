#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/io/solution.hpp>

#include "solution/formats.hpp"
#include "support/integers.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

using Ends = std::pair<Node, Node>;

struct FlowLine {
  Ends ends;
  Decimal flow;
  std::size_t line;
};

/// Gives the flow of `lines` to the parallel `arcs` that they may mean. Other solvers leave out arcs without flow,
/// and then only the total is known: it fills the cheapest arcs first, as it would in any optimal solution.
template <class Number>
void assign(const std::string& file, const FlowProblem<Number>& problem, std::span<const FlowLine> lines,
            std::span<Arc> arcs, std::vector<Decimal>& flow) {
  if (lines.size() == arcs.size()) {
    for (std::size_t i = 0; i < arcs.size(); ++i) flow[arcs[i].index()] = lines[i].flow;
    return;
  }
  const bool quadratic = std::ranges::any_of(arcs, [&](Arc arc) { return problem.quadratic(arc) != 0; });
  if (lines.size() > arcs.size() || quadratic) {
    const auto [tail, head] = lines.back().ends;
    throw ReadError(file, lines.back().line,
                    fmt::format("the problem has {} arcs from node {} to node {}, but the solution has {}", arcs.size(),
                                tail.index() + 1, head.index() + 1, lines.size()));
  }
  Decimal rest;
  for (const FlowLine& line : lines) rest = rest + line.flow;
  for (const Arc arc : arcs) rest = rest - problem.lower(arc);
  std::ranges::stable_sort(arcs, {}, [&](Arc arc) { return problem.cost(arc); });
  for (const Arc arc : arcs) {
    const Decimal wanted = rest + problem.lower(arc);
    const auto capacity = problem.capacity(arc);
    flow[arc.index()] = capacity && arc != arcs.back() ? std::min<Decimal>(wanted, *capacity) : wanted;
    rest = wanted - flow[arc.index()];
  }
}

template <class Number>
Values<Arc> match_to_arcs(const std::string& file, const FlowProblem<Number>& problem, std::vector<FlowLine> lines) {
  const auto ends_of = [&](Arc arc) { return Ends(problem.tail(arc), problem.head(arc)); };
  std::vector<Arc> arcs;
  for (const Arc arc : problem.arcs()) arcs.push_back(arc);
  std::ranges::stable_sort(arcs, {}, ends_of);
  std::ranges::stable_sort(lines, {}, &FlowLine::ends);

  std::vector<Decimal> flow(arcs.size());
  for (auto first = lines.begin(); first != lines.end();) {
    const auto last = std::ranges::upper_bound(first, lines.end(), first->ends, {}, &FlowLine::ends);
    assign(file, problem, {first, last}, std::ranges::equal_range(arcs, first->ends, {}, ends_of), flow);
    first = last;
  }
  return to_values<Arc>(flow);
}

template <class Number>
FlowSolution parse_dimacs_solution(const std::string& file, std::string_view text, const FlowProblem<Number>& problem) {
  FlowSolution solution{.status = Status::optimal};
  std::vector<FlowLine> lines;
  for_each_line(file, text, [&](Line& line) {
    const auto node = [&](std::string_view what) {
      return Node(line.integer(what, 1, std::ssize(problem.nodes())) - 1);
    };
    const std::string kind = line.keyword("its kind");
    if (kind.front() == 'c') {
      if (line.at_end() || line.word("") != "status") return;
      if (line.peek() == name_of(Status::limit)) solution.status = Status::limit;
      return;
    }
    if (kind == "s" && !solution.objective) {
      solution.objective = line.decimal("the objective");
    } else if (kind == "f") {
      lines.push_back(
          {.ends = {node("the tail"), node("the head")}, .flow = line.decimal("the flow"), .line = line.number()});
    } else {
      line.fail(fmt::format("expected JSON, or one s line and f lines, but found {}", shown(kind)));
    }
    line.expect_end();
  });
  if (!solution.objective) {
    throw ReadError(file, 1, "there is no s line. Only a JSON solution can prove a problem infeasible or unbounded");
  }
  solution.flow = match_to_arcs(file, problem, std::move(lines));
  return solution;
}

}  // namespace

template <ProblemNumber Number>
FlowSolution read_solution(const Input& input, const FlowProblem<Number>& problem) {
  const std::string text = read_text(input);
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (start != std::string::npos && text[start] == '{') return parse_json_solution<FlowSolution>(input.name(), text);
  return parse_dimacs_solution(input.name(), text, problem);
}

template FlowSolution read_solution(const Input&, const FlowProblem<std::int64_t>&);
template FlowSolution read_solution(const Input&, const FlowProblem<double>&);

}  // namespace netopt
