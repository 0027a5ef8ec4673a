#include "program/program_settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <netopt/core/error.hpp>

#include "kinds/registry.hpp"
#include "output/text.hpp"
#include "request/lists.hpp"

namespace netopt::job {
namespace {

struct MethodOption {
  std::string_view name;
  /// Those that heed it, with blanks between.
  const char* methods;
};

constexpr const char* simplex_methods = "primal-simplex dual-simplex";
constexpr const char* descent_methods = "gradient conjugate-gradient newton frank-wolfe projected-gradient";
constexpr auto method_options = std::to_array<MethodOption>({
    {"basis", simplex_methods},
    {"full", "network-simplex"},
    {"rule", simplex_methods},
    {"child-per-value", "branch-and-bound"},
    {"cut", "ellipsoid"},
    {"row-choice", "ellipsoid"},
    {"strategy", "ellipsoid"},
    {"radius", "ellipsoid"},
    {"factored", "ellipsoid"},
    {"projective-step", "karmarkar"},
    {"tau", "path-following"},
    {"damped", "path-following"},
    {"point", descent_methods},
    {"line-search", descent_methods},
    {"away-steps", "frank-wolfe"},
});

/// Refuses those that are for other methods.
bool has_method_options(const Job& job) {
  const Registry registry;
  bool has_any = false;
  for (const Declaration& option : registry.options()) {
    const std::string flag = flag_as_given(option, job.options());
    for (const auto& [name, heeding] : method_options) {
      if (flag.empty() || name != option.info.name) continue;
      const std::vector<std::string> methods = words_of(heeding);
      if (std::ranges::count(methods, job.solving().method) == 0)
        throw InvalidInput(fmt::format("{} needs --method {}", flag, listed(methods, std::identity())));
      has_any = true;
    }
  }
  return has_any;
}

/// A decimal, or a quotient of two.
double number_in(const std::string& word) {
  const std::size_t slash = word.find('/');
  const auto top = Decimal::parse(word.substr(0, slash));
  const auto bottom = slash == std::string::npos ? Decimal(1) : Decimal::parse(word.substr(slash + 1)).value_or(0);
  if (!top || bottom == 0) throw InvalidInput(fmt::format("--point: expected a number, but found '{}'", word));
  return top->to_double() / bottom.to_double();
}

}  // namespace

void ProgramSettings::declare(Declarations& options) {
  constexpr const char* heading = "Linear, quadratic and integer programs";
  options.section(heading);
  options.flag("presolve", presolve, "Simplify the program first");
  options.flag("crossover", crossover, "Go on from the interior point to a vertex");
  options.section(heading, {Task::solve, Task::verify});
  options.flag("relax", relax, "Let integer variables take any value");
  options.section(heading);
  options.number("gap", integer.gap,
                 "With integers, the share of the objective by which a better solution may be missed");
  options.number("node-limit", integer.node_limit, "Stop after so many nodes of the search");
  options.flag("cuts", cuts, "Tighten the relaxation with cutting planes");
  options.flag("heuristics", integer.heuristics, "Look for good solutions early");
  options.flag("conflict", conflict, "If infeasible, find a minimal set of bounds that cannot all hold");
  options.list("vary-cost", cost_direction, "COLUMN[=RATE]",
               "Find the optimum for every t, when t times RATE [1] is added to this cost. Give it once for each");
  options.list("vary-rhs", rhs_direction, "ROW[=RATE]", "The same for the bounds of this row");
}

void ClassicSettings::declare(Declarations& options) {
  options.section("Classical methods for programs");
  options.flag("vertices", vertices, "List the vertices, rays and lines of the region");
  options.choice("rule", methods.rule, "The pivots of a simplex method in fractions");
  options.flag("child-per-value", methods.child_per_value,
               "Give a node of branch-and-bound a child for each value, and not two");
  options.choice("cut", methods.ellipsoid.cut, "How the ellipsoid is cut");
  options.choice("row-choice", methods.ellipsoid.row_choice, "Which violated row cuts the ellipsoid");
  options.choice("strategy", methods.ellipsoid.strategy, "How the ellipsoid method finds an optimum");
  options.number("radius", methods.ellipsoid.radius, "The radius of the first ellipsoid [from the data]");
  options.flag("factored", methods.ellipsoid.factored, "Keep a factor of the ellipsoid's matrix");
  options.choice("projective-step", methods.projective_step, "How far Karmarkar's method moves");
  options.number("tau", methods.path.first_tau, "Where path-following begins");
  options.flag("damped", methods.path.damped, "Keep the steps of path-following short of the boundary");
  options.text("point", point, "VALUES", "Where a descent starts, with commas between [any vertex, or 0]");
  options.choice("line-search", methods.descent.line_search, "How a descent chooses its steps");
  options.flag("away-steps", methods.descent.away_steps, "Let frank-wolfe also move away from earlier vertices");
}

classic::MethodOptions ClassicSettings::options_for(const Job& job) const {
  const SolveSettings& settings = job.solving();
  const bool wants_steps = has_method_options(job) || settings.trace || !settings.report.empty();
  if (!settings.full.empty()) throw InvalidInput("--full is for networks");

  classic::MethodOptions chosen = methods;
  chosen.in_fractions = wants_steps && (settings.method == "primal-simplex" || settings.method == "dual-simplex");
  for (const std::string& word : words_of(settings.basis)) chosen.basis.emplace_back(position_in("--basis", word));
  for (const std::string& word : words_of(point)) chosen.point.push_back(number_in(word));
  return chosen;
}

}  // namespace netopt::job
