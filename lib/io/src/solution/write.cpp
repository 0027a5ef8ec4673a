#include <netopt/io/solution.hpp>

#include "solution/formats.hpp"
#include "text/printer.hpp"

namespace netopt {
namespace {

void print_list(Printer& out, std::string_view name, const auto& keys, const auto& value_of) {
  out.print(",\n \"", name, "\": [");
  const char* separator = "";
  for (const auto key : keys) {
    out.print(separator, value_of(key));
    separator = ", ";
  }
  out.print("]");
}

void print_evidence(Printer& out, const FlowSolution& solution) {
  const bool optimal = solution.status == Status::optimal;
  if (optimal || !solution.flow.empty()) {
    print_list(out, "flow", solution.flow.keys(), [&](Arc arc) { return solution.flow.exact(arc); });
  }
  if (optimal || !solution.potential.empty()) {
    print_list(out, "potential", solution.potential.keys(), [&](Node node) { return solution.potential.exact(node); });
  }
  if (!solution.cut.empty()) print_list(out, "cut", solution.cut, std::identity());
  if (!solution.cycle.empty()) print_list(out, "cycle", solution.cycle, std::identity());
}

}  // namespace

void write_json(std::ostream& out, const FlowResult& result, const JsonOptions& options) {
  Printer printer(out);
  printer.print(R"({"status": ")", name_of(result.status), R"(", "objective": )");
  result.objective ? printer.print(*result.objective) : printer.print("null");
  if (result.bound) printer.print(R"(, "bound": )", *result.bound);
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
  printer.print(R"(, "problem": "min", "format_version": )", json_format_version);
  if (options.evidence) print_evidence(printer, result);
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

template void write_csv(std::ostream&, const FlowProblem<std::int64_t>&, const FlowSolution&);
template void write_csv(std::ostream&, const FlowProblem<double>&, const FlowSolution&);

}  // namespace netopt
