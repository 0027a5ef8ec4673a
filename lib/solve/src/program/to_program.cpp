#include <fmt/format.h>

#include <netopt/core/error.hpp>
#include <netopt/solve/program_analysis.hpp>

namespace netopt {
namespace {

template <class Number>
double as_double(Number number, std::string_view kind, std::size_t index) {
  const auto nearest = static_cast<double>(number);
  if constexpr (std::integral<Number>) {
    if (static_cast<Int128>(nearest) != number) {
      throw InvalidInput(fmt::format("{} {}: a program holds doubles, and none equals {}", kind, index, number));
    }
  }
  return nearest;
}

}  // namespace

template <ProblemNumber Number>
Program to_program(const FlowProblem<Number>& problem) {
  Program program;
  std::vector<std::vector<Term>> net_outflow(problem.node_count());
  std::vector<QuadraticTerm> squares;
  for (const Arc arc : problem.arcs()) {
    const ArcData<Number> data = problem.arc(arc);
    const auto real = [&](Number number) { return as_double(number, "arc", arc.index()); };
    const Column flow = program.add_variable(
        {.lower = real(data.lower), .upper = data.capacity ? real(*data.capacity) : infinity, .cost = real(data.cost)});
    net_outflow[problem.tail(arc).index()].push_back({flow, 1});
    net_outflow[problem.head(arc).index()].push_back({flow, -1});
    if (data.quadratic != 0) squares.push_back({flow, flow, data.quadratic / 2});
  }
  for (const Node node : problem.nodes()) {
    const double supply = as_double(problem.supply(node), "node", node.index());
    program.add_constraint({std::move(net_outflow[node.index()]), supply, supply});
  }
  program.set_quadratic_terms(std::move(squares));
  return program;
}

template Program to_program(const FlowProblem<std::int64_t>&);
template Program to_program(const FlowProblem<double>&);

}  // namespace netopt
