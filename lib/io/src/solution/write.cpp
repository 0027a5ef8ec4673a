#include <netopt/io/solution.hpp>

#include <utility>

#include "solution/fields.hpp"
#include "solution/formats.hpp"
#include "text/printer.hpp"

namespace netopt {
namespace {

void print_list(Printer& out, const auto& items, const auto& print_item) {
  const char* separator = "";
  out.print("[");
  for (const auto& item : items) {
    out.print(std::exchange(separator, ", "));
    print_item(item);
  }
  out.print("]");
}

void print_value(Printer& out, const std::optional<Arc>& arc) { arc ? out.print(*arc) : out.print("null"); }

template <class Tag>
void print_value(Printer& out, Index<Tag> key) {
  out.print(key);
}

template <class Item>
void print_value(Printer& out, const std::vector<Item>& items) {
  print_list(out, items, [&](const Item& item) { print_value(out, item); });
}

template <class Solution>
void print_evidence(Printer& out, const Solution& solution) {
  const auto is_known = [&]([[maybe_unused]] auto key) {
    if constexpr (std::same_as<Solution, PathSolution>) return solution.reaches(key);
    return true;
  };
  for_each_field(solution, [&](std::string_view name, const auto& field) {
    if constexpr (requires { field.empty(); }) {
      const bool is_the_answer =
          name == "flow" || name == "arcs" || (name == "potential" && std::same_as<Solution, FlowSolution>);
      if (field.empty() && (solution.status != Status::optimal || !is_the_answer)) return;
    }
    out.print(",\n \"", name, "\": ");
    if constexpr (requires { field.keys(); }) {
      print_list(out, field.keys(), [&](auto key) { is_known(key) ? out.print(field.exact(key)) : out.print("null"); });
    } else {
      print_value(out, field);
    }
  });
}

}  // namespace

template <class Solution, class Method>
void write_json(std::ostream& out, const Result<Solution, Method>& result, const JsonOptions& options) {
  Printer printer(out);
  printer.print(R"({"status": ")", name_of(result.status), R"(", "objective": )");
  result.objective ? printer.print(*result.objective) : printer.print("null");
  if constexpr (requires { result.bound; }) {
    if (result.bound) printer.print(R"(, "bound": )", *result.bound);
  }
  if (!result.message.empty()) printer.print(R"(, "message": )", json_string(result.message));
  printer.print(R"(, "verified": )", result.verified, R"(, "exact": )", result.exact);
  printer.print(R"(, "method": ")", name_of(result.method), R"(", "iterations": )", result.iterations);
  printer.print(R"(, "integer_bits": )", name_of(result.integer_width));
  if (const Rounding& rounding = result.rounding; rounding.any()) {
    printer.print(R"(, "rounding": {"amount": )", rounding.amount, R"(, "cost": )", rounding.cost, R"(, "absorbed": )",
                  rounding.absorbed, "}");
  }
  printer.print(
      fmt::format(R"(, "seconds": {{"read": {:.6f}, "solve": {:.6f}}})", options.read_seconds, result.seconds));
  printer.print(R"(, "problem": )", json_string(options.problem), R"(, "format_version": )", json_format_version);
  if (options.evidence) print_evidence<Solution>(printer, result);
  printer.print("}\n");
  printer.flush();
}

void write_dimacs_solution(std::ostream& out, const Network& network, const FlowSolution& solution) {
  Printer printer(out);
  printer.print("c status ", name_of(solution.status), "\n");
  if (solution.objective) {
    printer.print("s ", *solution.objective, "\n");
    for (const Arc arc : network.arcs()) {
      printer.print("f ", network.tail(arc), " ", network.head(arc), " ", solution.flow.exact(arc), "\n");
    }
  }
  printer.flush();
}

void write_dimacs_solution(std::ostream& out, const PathSolution& solution) {
  Printer printer(out);
  printer.print("c status ", name_of(solution.status), "\n");
  if (solution.objective) printer.print("s ", *solution.objective, "\n");
  for (const Node node : solution.distance.keys()) {
    if (solution.reaches(node)) printer.print("d ", node, " ", solution.distance.exact(node), "\n");
  }
  printer.flush();
}

void write_csv(std::ostream& out, const PathSolution& solution) {
  Printer printer(out);
  printer.print("node,distance,last_arc\n");
  for (const Node node : solution.distance.keys()) {
    printer.print(node, ",");
    if (solution.reaches(node)) printer.print(solution.distance.exact(node));
    printer.print(",");
    if (const auto arc = solution.last_arc[node.index()]) printer.print(*arc);
    printer.print("\n");
  }
  printer.flush();
}

template <ProblemNumber Number>
void write_csv(std::ostream& out, const FlowProblem<Number>& problem, const FlowSolution& solution) {
  Printer printer(out);
  printer.print("arc,from,to,lower,capacity,cost,quadratic,flow\n");
  for (const Arc arc : problem.arcs()) {
    const auto [cost, capacity, lower, quadratic] = problem.arc(arc);
    printer.print(arc, ",", problem.tail(arc), ",", problem.head(arc), ",", lower, ",");
    if (capacity) printer.print(*capacity);
    printer.print(",", cost, ",", quadratic, ",");
    if (solution.objective) printer.print(solution.flow.exact(arc));
    printer.print("\n");
  }
  printer.flush();
}

template void write_json(std::ostream&, const FlowResult&, const JsonOptions&);
template void write_json(std::ostream&, const PathResult&, const JsonOptions&);
template void write_json(std::ostream&, const RouteResult&, const JsonOptions&);
template void write_json(std::ostream&, const MaxFlowResult&, const JsonOptions&);
template void write_json(std::ostream&, const AssignmentResult&, const JsonOptions&);
template void write_json(std::ostream&, const BipartiteMatchingResult&, const JsonOptions&);
template void write_json(std::ostream&, const SelectionResult&, const JsonOptions&);
template void write_csv(std::ostream&, const FlowProblem<std::int64_t>&, const FlowSolution&);
template void write_csv(std::ostream&, const FlowProblem<double>&, const FlowSolution&);

}  // namespace netopt
