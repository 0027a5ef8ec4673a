// Re-solves after edits, beside cold solves of the very same problems.
#include <array>
#include <map>
#include <random>

#include "races.hpp"
#include "timing.hpp"

namespace netopt {
namespace {

enum class Change : std::uint8_t { mixed, any_arcs, costs, busy_arcs };

constexpr std::array changes{
    std::pair{Change::mixed, "10 of mixed kinds"}, std::pair{Change::any_arcs, "10, none of supplies"},
    std::pair{Change::costs, "0.1% of the costs"}, std::pair{Change::busy_arcs, "10 on arcs with flow"}};

/// Draws edits in whole multiples of the data's unit.
template <class Number>
class Editor {
 public:
  Editor(FlowSolver<Number>& solver, const Problem& original) : solver_(solver), original_(original) {}

  void apply(Change change, const FlowResult& last) {
    if (change == Change::costs) {
      for (std::size_t i = 0; i <= original_.arc_count() / 1000; ++i) reprice(any_arc());
      return;
    }
    std::vector<Arc> busy;
    for (const Arc arc : last.flow.keys()) {
      if (last.flow[arc] > 0) busy.push_back(arc);
    }
    for (int i = 0; i < 10; ++i) {
      if (change != Change::busy_arcs || busy.empty()) {
        edit_anything(change == Change::mixed);
      } else if (const Arc arc = busy[below(busy.size())]; solver_.contains(arc)) {
        edit_arc(arc, last.flow[arc]);
      }
    }
  }

  /// Gives back what may have made the problem infeasible.
  void relent() {
    for (const auto& [arc, data] : narrowed_) {
      if (!solver_.contains(arc)) continue;
      solver_.reopen_arc(arc);
      solver_.set_arc(arc, data);
    }
    narrowed_.clear();
    for (const auto& [node, supply] : first_supplies_) solver_.set_supply(node, supply);
    first_supplies_.clear();
  }

  /// Decimal data is in hundredths.
  static Number number(std::int64_t units) { return static_cast<Number>(units) / (std::integral<Number> ? 1 : 100); }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }

  Arc any_arc() {
    while (true) {
      if (const Arc arc(below(original_.arc_count())); solver_.contains(arc)) return arc;
    }
  }

  /// To between a half and one and a half times the original cost.
  void reprice(Arc arc) {
    const std::int64_t cost = original_.cost(arc.index() < original_.arc_count() ? arc : any_arc());
    solver_.set_cost(arc, number(std::llround(static_cast<double>(cost) * static_cast<double>(50 + below(101)) / 100)));
  }

  void edit_arc(Arc arc, double flow) {
    const std::size_t kind = below(3);
    const ArcData<Number> data = solver_.arc(arc);
    if (kind == 0) return reprice(arc);
    narrowed_.emplace(arc, data);
    if (kind == 1) return solver_.close_arc(arc);
    solver_.set_capacity(arc, std::max(data.lower, static_cast<Number>(std::floor(flow / 2))));
  }

  void edit_anything(bool also_supplies) {
    const Arc arc = any_arc();
    const Node tail = original_.tail(arc);
    const ArcData<Number> data = solver_.arc(arc);
    switch (also_supplies ? below(6) : 1 + below(5)) {
      case 0: return move_supply();
      case 1: solver_.add_arc(tail, original_.head(any_arc()), data); return;
      case 2: {
        const Node depot = solver_.add_node();
        solver_.add_arc(tail, depot, data);
        solver_.add_arc(depot, original_.head(any_arc()), data);
        return;
      }
      default: return edit_arc(arc, static_cast<double>(data.capacity.value_or(number(1000))));
    }
  }

  /// A source and a sink each lose a tenth of the lesser's amount.
  void move_supply() {
    std::vector<Node> sources;
    std::vector<Node> sinks;
    for (const Node node : original_.nodes()) {
      if (original_.supply(node) != 0) (original_.supply(node) > 0 ? sources : sinks).push_back(node);
    }
    if (sources.empty() || sinks.empty()) return;
    const Node source = sources[below(sources.size())];
    const Node sink = sinks[below(sinks.size())];
    const Decimal amount = number(1 + std::min(original_.supply(source), -original_.supply(sink)) / 10);
    const auto add = [&](Node node, const Decimal& change) {
      first_supplies_.emplace(node, solver_.problem().supply(node));
      solver_.set_supply(node, static_cast<Number>((Decimal(solver_.problem().supply(node)) + change).to_double()));
    };
    add(source, -amount);
    add(sink, amount);
  }

  FlowSolver<Number>& solver_;
  const Problem& original_;
  std::mt19937_64 random_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): runs must repeat.
  /// What each was before its first edit.
  std::map<Arc, ArcData<Number>> narrowed_;
  std::map<Node, Number> first_supplies_;
};

FlowProblem<double> in_hundredths(const Problem& problem) {
  const auto number = Editor<double>::number;
  FlowProblem<double> decimal;
  for (const Node node : problem.nodes()) decimal.add_node({.supply = number(problem.supply(node))});
  for (const Arc arc : problem.arcs()) {
    const auto capacity = problem.capacity(arc);
    decimal.add_arc(problem.tail(arc), problem.head(arc),
                    {.cost = number(problem.cost(arc)),
                     .capacity = capacity ? std::optional(number(*capacity)) : unlimited,
                     .lower = number(problem.lower(arc))});
  }
  return decimal;
}

void require_same(const FlowResult& warm, const FlowResult& cold) {
  const Decimal found = warm.objective.value_or(0);
  const Decimal expected = cold.objective.value_or(0);
  const bool close = std::abs(found.to_double() - expected.to_double()) <= 2e-8 * std::abs(expected.to_double());
  if (warm.verified && warm.status == cold.status && (cold.exact ? found == expected : close)) return;
  throw Error(fmt::format("the warm solve ends as {} at {}, and the cold one as {} at {}", name_of(warm.status),
                          found.to_string(), name_of(cold.status), expected.to_string()));
}

struct ResolveSeconds {
  std::vector<double> cold;
  std::vector<double> warm;
};

/// Edits pile up from round to round. Only rounds that end with an optimum count, since the others are cheap.
template <class Number>
ResolveSeconds time_rounds(const FlowProblem<Number>& variant, const Problem& original, Change change,
                           const RaceOptions& options) {
  constexpr int most_rounds_per_repeat = 20;
  FlowSolver<Number> solver(variant, options.netopt);
  Editor<Number> editor(solver, original);
  FlowResult last = solver.solve();
  optimum_of(last);
  ResolveSeconds seconds;
  for (int round = 0; round <= most_rounds_per_repeat * options.repeats; ++round) {
    editor.apply(change, last);
    FlowResult warm = solver.solve();
    if (warm.status == Status::infeasible && warm.verified) {
      editor.relent();
      last = solver.solve();
      continue;
    }
    const FlowResult cold = solve(solver.problem(), options.netopt);
    require_same(warm, cold);
    if (warm.status != Status::optimal) break;
    seconds.cold.push_back(cold.seconds);
    seconds.warm.push_back(warm.seconds);
    last = std::move(warm);
    const double spent = std::reduce(seconds.cold.begin(), seconds.cold.end());
    if (std::ssize(seconds.cold) == options.repeats || spent > options.patience) break;
  }
  return seconds;
}

}  // namespace

void race_what_if(const RaceOptions& options) {
  print_header({"Instance", "Data", "Edits", "Cold", "Warm", "Slowest warm", "Lead"});
  std::map<std::string, std::vector<double>> leads;
  for (const std::string& instance : expand_lists(options.instances)) {
    const Problem problem = load(instance);
    if (problem.arc_count() == 0) throw InvalidInput(fmt::format("{}: there are no arcs to edit", instance));
    const auto race = [&](const char* data, const auto& variant) {
      for (const auto& [change, edits] : changes) {
        const auto [cold, warm] = time_rounds(variant, problem, change, options);
        if (cold.empty()) {
          print_row({label_of(instance), data, edits, "-", "-", "-", "no optimum is left"});
          continue;
        }
        const double lead = median_of(cold) / median_of(warm);
        leads[fmt::format("Lead ({}; {})", data, edits)].push_back(lead);
        print_row({label_of(instance), data, edits, figure(median_of(cold)), figure(median_of(warm)),
                   figure(std::ranges::max(warm)), figure(lead)});
      }
    };
    if (options.with_quadratic_costs) {
      race("quadratic", with_quadratic_costs(problem, options.quadratic));
    } else {
      race("integer", problem);
      race("decimal", in_hundredths(problem));
    }
  }
  for (const auto& [label, values] : leads) print_mean(label, values);
}

}  // namespace netopt
