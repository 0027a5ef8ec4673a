#include "readers.hpp"

#include <sstream>

#include <netopt/netopt.hpp>

namespace netopt {
namespace {

// What the solutions and the further tables belong to.

NetworkModel two_sites() { return {.sites = {{"a", 1}, {"b", -1}}, .lanes = {{Node(0), Node(1), 1}}}; }

Program two_columns() {
  Program program;
  const Variable x = program.add_variable({.name = "x"});
  program.add_constraint(x + program.add_variable({.name = "y"}) <= 1, "c");
  return program;
}

TourFile three_cities() {
  return {.problem = {{{0, 0}, {0, 3}, {4, 0}}, Metric::euclidean},
          .map = {.sites = {{"1"}, {"2"}, {"3"}}},
          .stops = {Node(0), Node(1), Node(2)}};
}

std::string text_of(const Input& input) { return (std::ostringstream() << input.stream().rdbuf()).str(); }

/// For readers of the same kind of file, each of which gets its own stream.
Reader each_of(std::vector<Reader> several) {
  return [all = std::move(several)](const Input& input) {
    const std::string bytes = text_of(input);
    bool is_taken = false;
    for (const Reader& reader : all) is_taken = feed(reader, bytes) || is_taken;
    if (!is_taken) throw InvalidInput("none of the readers takes it");
  };
}

/// A form feed parts the lanes from the sites.
void read_both_tables(const Input& input) {
  const std::string bytes = text_of(input);
  const std::size_t parting = bytes.find('\f');
  std::istringstream lanes(bytes.substr(0, parting));
  std::istringstream sites(parting == std::string::npos ? "" : bytes.substr(parting + 1));
  read_tables({lanes, "lanes"}, parting == std::string::npos ? std::nullopt : std::optional(Input(sites, "sites")));
}

/// What a table without a header holds depends on the problem.
Reader as_graph(TableOptions options) {
  return [reading = std::move(options)](const Input& input) { read_tables(input, std::nullopt, reading); };
}

}  // namespace

const std::map<std::string, Reader>& readers() {
  using In = const Input&;
  static const std::map<std::string, Reader> all{
      {"detect", [](Input input) { detect_format(input); }},
      {"dimacs", each_of({[](In input) { read_dimacs(input); }, [](In input) { read_qfc(input, 2); }, read_qdr})},
      {"dot", read_dot},
      {"graph-table", each_of({as_graph({.kind = ProblemKind::shortest_paths, .undirected = true}),
                               as_graph({.kind = ProblemKind::max_flow}),
                               as_graph({.kind = ProblemKind::assignment, .pairs_only = true})})},
      {"graphml", [](In input) { read_graphml(input); }},
      {"knapsack", [](In input) { read_knapsack(input); }},
      {"lp", read_lp},
      {"mps", read_mps},
      {"sdpa", read_sdpa},
      {"settings", read_settings},
      {"solution",
       each_of({[](In input) { read_solution(input, std::get<0>(to_problem(two_sites()))); },
                [](In input) { read_solution(input, two_columns()); },
                [](In input) { read_basis(input, two_columns()); }, [](In input) { read_start(input, two_sites()); },
                [](In input) { read_solution(input, three_cities()); }, read_json<PlanSolution>,
                read_json<PathSolution>, read_json<Selection>, read_json<KnapsackSolution>,
                read_json<SemidefiniteSolution>, read_batch_results})},
      {"table", each_of({read_both_tables, [](In input) { read_cities(input); },
                         [](In input) { read_commodities(input, two_sites()); },
                         [](In input) { read_scenarios(input, two_sites()); }})},
      {"tsplib", read_tsplib},
  };
  return all;
}

bool feed(const Reader& reader, const std::string& bytes) {
  std::istringstream stream(bytes);
  try {
    reader(Input(stream, "input"));
    return true;
  } catch (const InvalidInput&) {
    return false;
  }
}

}  // namespace netopt
