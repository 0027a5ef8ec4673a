// A transport is optimal if its pairs cost just what their potentials add up to, and no cell costs less.
#include "transport/transport_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <string>

#include <netopt/core/error.hpp>

#include "flow/duality_gap.hpp"
#include "support/decimals.hpp"
#include "support/exact_sum.hpp"
#include "support/to_values.hpp"
#include "transport/cell_scan.hpp"

namespace netopt {
namespace {

std::string name_of_cell(MatrixCell cell) {
  return fmt::format("the cell in row {} and column {}", cell.row.index() + 1, cell.column.index() + 1);
}

/// Hall's condition: lines whose amounts must be shipped cannot have more than all their possible partners.
template <class Line>
Flaw flaw_in_violators(const std::vector<Line>& lines, const std::vector<Decimal>& own,
                       const std::vector<Decimal>& others, const auto& is_allowed) {
  std::vector<std::uint8_t> is_member(own.size());
  for (const Line line : lines) {
    if (line.index() >= own.size()) return fmt::format("there is no row or column {}", line.index() + 1);
    is_member[line.index()] = 1;
  }
  ExactSum overload;
  std::vector<Id> strangers(others.size());
  std::iota(strangers.begin(), strangers.end(), 0);
  for (const Line line : IndexRange<Line>(own.size())) {
    if (is_member[line.index()] == 0) continue;
    overload.add_product(own[line.index()], 1);
    std::erase_if(strangers, [&](Id other) { return is_allowed(line, other); });
  }
  for (const Decimal& amount : others) overload.add_product(amount, -1);
  for (const Id stranger : strangers) overload.add_product(others[stranger], 1);
  if (overload.total().value > 0) return std::nullopt;
  return "the possible partners of the rows or columns have enough for them";
}

Flaw flaw_in_infeasibility(const AnyTransport& problem, const TransportSolution& solution, Context& context) {
  const bool has_rows = !solution.rows.empty();
  if (has_rows ? problem.supplies_are_limits : problem.demands_are_limits)
    return "the amounts of the rows or columns are only limits";
  const auto is_allowed = [&](MatrixRow row, MatrixColumn column) {
    context.spend();
    return problem.cost({row, column}).has_value();
  };
  return has_rows ? flaw_in_violators(solution.rows, problem.supplies, problem.demands,
                                      [&](MatrixRow row, Id column) { return is_allowed(row, MatrixColumn(column)); })
                  : flaw_in_violators(solution.columns, problem.demands, problem.supplies,
                                      [&](MatrixColumn column, Id row) { return is_allowed(MatrixRow(row), column); });
}

/// The rows and then the columns are its nodes, and its total is minimized.
class OptimalityCheck {
 public:
  OptimalityCheck(const AnyTransport& problem, const TransportSolution& solution, Context& context)
      : problem_(problem), solution_(solution), context_(context), rows_(count_of(problem.supplies)) {}

  /// Must come first.
  Flaw flaw_in_form() {
    if (!solution_.objective) return "the solution has no objective";
    if (Flaw flaw = flaw_in_length("amounts", solution_.amount.size(), solution_.pairs.size())) return flaw;
    if (Flaw flaw = flaw_in_length("row potentials", solution_.row_potential.size(), rows_)) return flaw;
    if (Flaw flaw = flaw_in_length("column potentials", solution_.column_potential.size(), problem_.demands.size()))
      return flaw;
    if (!add_potentials(solution_.row_potential) || !add_potentials(solution_.column_potential))
      return "a potential is too near the end of the range of a double";
    for (const TransportPair key : solution_.amount.keys()) {
      const MatrixCell cell = solution_.pairs[key.index()];
      const bool exists = cell.row.index() < rows_ && cell.column.index() < problem_.demands.size();
      const auto cost = exists ? problem_.cost(cell) : std::nullopt;
      if (!cost) return name_of_cell(cell) + " is forbidden or does not exist";
      if (!std::isfinite(solution_.amount[key])) return name_of_cell(cell) + " has no finite amount";
      pairs_.push_back(
          {cell, cell.row.index(), rows_ + cell.column.index(), minimized(*cost), solution_.amount.exact(key)});
    }
    return std::nullopt;
  }

  /// May throw `Overflow`.
  [[nodiscard]] Flaw flaw_in_exact_terms() const {
    std::vector<Decimal> shipped(potential_.size());
    ExactSum cost;
    for (const Pair& pair : pairs_) {
      if (pair.amount < 0) return name_of_cell(pair.cell) + " has a negative amount";
      if (pair.amount > 0 && pair.cost != potential_[pair.row] + potential_[pair.column])
        return name_of_cell(pair.cell) + " carries something, but does not cost what its potentials add up to";
      for (const Id node : {pair.row, pair.column}) shipped[node] = shipped[node] + pair.amount;
    }
    for (Id node = 0; node < shipped.size(); ++node) {
      const bool may_keep_some = is_limit(node) && shipped[node] < amount(node) && potential_[node] == 0;
      if (shipped[node] != amount(node) && !may_keep_some) {
        return fmt::format("{} ships {} of {}", name_of_node(node), shipped[node].to_string(),
                           amount(node).to_string());
      }
      if (is_limit(node) && potential_[node] > 0) return name_of_node(node) + " has a potential of the wrong sign";
    }
    for (const Pair& pair : pairs_) cost.add_product(pair.cost, pair.amount);
    if (const auto [total, is_exact] = cost.total(); !is_exact || total != objective())
      return wrong_objective(minimized(total).to_string());
    if (const auto cell = CellScan(problem_, potential_, context_).find_violation())
      return name_of_cell(*cell) + " is better than the potentials allow";
    return std::nullopt;
  }

  /// By the rules for flows, but no row or column is taken to save on more than its own amount.
  [[nodiscard]] Flaw flaw_within(double tolerance) const {
    const CellScan cells(problem_, potential_, context_);
    CellScan::Savings savings = cells.bound_savings();
    FlowTally tally(scales(savings.least_cost), tolerance, potential_.size());
    std::vector<Imbalance<double>> nodes;
    nodes.reserve(potential_.size());
    for (Id node = 0; node < potential_.size(); ++node) nodes.emplace_back(outward(node) * amount(node).to_double());
    double gap = 0;
    for (const Pair& pair : pairs_) {
      const RealArc arc{.cost = pair.cost.to_double(), .quadratic = 0, .lower = 0, .capacity = infinity};
      const auto flow = tally.within_bounds(arc, pair.amount.to_double());
      if (!flow) return name_of_cell(pair.cell) + " has a negative amount";
      tally.add(arc, *flow, pair.row, pair.column);
      nodes[pair.row].receive(-*flow);
      nodes[pair.column].receive(*flow);
      const double rise = rounded_sum(potential_[pair.row], potential_[pair.column]).to_double();
      if (rise < arc.cost) gap += tally.saving(arc, *flow, rise);
    }
    for (Id node = 0; node < nodes.size(); ++node) {
      if (is_limit(node)) gap += settle_limit(node, nodes[node]);
      if (!tally.allows(nodes[node]))
        return fmt::format("{} is out of balance by {:.3g}", name_of_node(node), nodes[node].excess);
    }
    if (!tally.allows_objective(objective().to_double()))
      return wrong_objective(fmt::to_string(problem_.maximize ? -tally.cost() : tally.cost()));
    if (!nodes.empty()) gap += FlowTally::worth_of(nodes, node_potentials());

    // The bounds of the pass mostly suffice. Otherwise the lines get their true figures.
    const std::vector<double> amounts = shippable(cells.amounts_of_lines());
    const auto whole_gap = [&] {
      return std::inner_product(amounts.begin(), amounts.end(), savings.per_unit.begin(), gap);
    };
    if (tally.allows_gap(whole_gap())) return std::nullopt;
    for (Id line = 0; line < amounts.size(); ++line) {
      if (savings.per_unit[line] > 0) savings.per_unit[line] = cells.saving_per_unit(line);
    }
    if (tally.allows_gap(whole_gap())) return std::nullopt;
    return fmt::format("the potentials leave a duality gap of {:.3g} on an objective of {}", whole_gap(),
                       solution_.objective.value_or(0).to_string());
  }

  /// Whether the numbers leave a solver no reason to round.
  [[nodiscard]] bool has_exact_data() const {
    const auto* costs = std::get_if<MatrixView<double>>(&problem_.costs);
    if (costs == nullptr) return true;
    const auto is_short = [](const Decimal& number) { return is_short_decimal(number.to_double()); };
    if (!std::ranges::all_of(problem_.supplies, is_short) || !std::ranges::all_of(problem_.demands, is_short))
      return false;
    return std::ranges::all_of(costs->rows(), [&](MatrixRow row) {
      context_.spend(costs->column_count());
      return std::ranges::all_of(costs->columns(), [&](MatrixColumn column) {
        return !std::isfinite((*costs)(row, column)) || is_short_decimal((*costs)(row, column));
      });
    });
  }

 private:
  struct Pair {
    MatrixCell cell;
    Id row;
    Id column;
    Decimal cost;
    Decimal amount;
  };

  [[nodiscard]] Decimal minimized(const Decimal& number) const { return problem_.maximize ? -number : number; }
  [[nodiscard]] Decimal objective() const { return minimized(solution_.objective.value_or(0)); }
  [[nodiscard]] double outward(Id node) const { return node < rows_ ? 1 : -1; }
  [[nodiscard]] const Decimal& amount(Id node) const {
    return node < rows_ ? problem_.supplies[node] : problem_.demands[node - rows_];
  }
  [[nodiscard]] bool is_limit(Id node) const {
    return node < rows_ ? problem_.supplies_are_limits : problem_.demands_are_limits;
  }
  [[nodiscard]] std::string name_of_node(Id node) const {
    return node < rows_ ? fmt::format("row {}", node + 1) : fmt::format("column {}", node - rows_ + 1);
  }
  [[nodiscard]] std::string wrong_objective(const std::string& cost) const {
    return fmt::format("the objective is given as {}, but the pairs cost {}",
                       solution_.objective.value_or(0).to_string(), cost);
  }

  /// Returns false if two of them might not add up in a double.
  template <class Key>
  bool add_potentials(const Values<Key>& values) {
    constexpr double too_great = std::numeric_limits<double>::max() / 4;
    return std::ranges::all_of(values.keys(), [&](Key key) {
      if (!(std::abs(values[key]) < too_great)) return false;
      const Decimal value = values.exact(key);
      potential_.push_back(minimized(value.exponent() > 0 ? value.reduced() : value));
      return true;
    });
  }

  /// As a flow has them: they rise along an arc.
  [[nodiscard]] Values<Node> node_potentials() const {
    std::vector<Decimal> potential = potential_;
    for (Id row = 0; row < rows_; ++row) potential[row] = -potential[row];
    return to_values<Node>(potential);
  }

  [[nodiscard]] ToleranceScales scales(double least_cost) const {
    FlowProblem<double> outline;
    for (Id node = 0; node < potential_.size(); ++node) {
      if (!is_limit(node)) outline.add_node({.supply = amount(node).to_double()});
    }
    const Node any = outline.add_node();
    if (std::isfinite(least_cost)) outline.add_arc(any, any, {.cost = least_cost});
    return tolerance_scales_of(outline);
  }

  /// What a limit leaves over is no imbalance. Returns the limit's part of the duality gap.
  [[nodiscard]] double settle_limit(Id node, Imbalance<double>& imbalance) const {
    const double potential = potential_[node].to_double();
    const double left_over = outward(node) * imbalance.excess;
    const double shipped = imbalance.traffic;
    const bool is_reached = left_over <= accumulated_roundoff * shipped;
    if (left_over > 0) imbalance = Imbalance<double>(0);
    if (potential > 0) return potential * shipped;
    return is_reached ? 0 : -potential * left_over;
  }

  /// No limit ships more than the other side's total.
  [[nodiscard]] std::vector<double> shippable(const std::vector<Decimal>& amounts) const {
    double total = 0;
    for (const Decimal& needed : problem_.supplies_are_limits ? problem_.demands : problem_.supplies)
      total += needed.to_double();
    std::vector<double> most(amounts.size());
    std::ranges::transform(amounts, most.begin(), [&](const Decimal& own) { return std::min(own.to_double(), total); });
    return most;
  }

  const AnyTransport& problem_;
  const TransportSolution& solution_;
  Context& context_;
  Id rows_;
  std::vector<Decimal> potential_;
  std::vector<Pair> pairs_;
};

Verdict check_alone(const AnyTransport& problem, const TransportSolution& solution, const CheckOptions& options) {
  validate(options);
  Context alone;
  return check(problem, solution, options, alone);
}

}  // namespace

Verdict check(const AnyTransport& problem, const TransportSolution& solution, const CheckOptions& options,
              Context& context) {
  if (solution.status == Status::infeasible) return verdict_on(flaw_in_infeasibility(problem, solution, context), true);
  if (solution.status != Status::optimal) return verdict_on(nothing_to_check, false);
  OptimalityCheck optimality(problem, solution, context);
  Flaw flaw = optimality.flaw_in_form();
  if (flaw) return verdict_on(flaw, false);
  try {
    flaw = optimality.flaw_in_exact_terms();
  } catch (const Overflow& error) {
    flaw = error.what();
  }
  if (!flaw || (options.tolerance ? *options.tolerance == 0 : optimality.has_exact_data()))
    return verdict_on(flaw, true);
  return verdict_on(optimality.flaw_within(options.tolerance.value_or(default_tolerance)), false);
}

template <ProblemNumber Number>
Verdict check(const TransportProblem<Number>& problem, const TransportSolution& solution, const CheckOptions& options) {
  return check_alone(AnyTransport(problem), solution, options);
}

template <ProblemNumber Number>
Verdict check(const MatrixAssignmentProblem<Number>& problem, const TransportSolution& solution,
              const CheckOptions& options) {
  return check_alone(AnyTransport(problem), solution, options);
}

template Verdict check(const TransportProblem<std::int64_t>&, const TransportSolution&, const CheckOptions&);
template Verdict check(const TransportProblem<double>&, const TransportSolution&, const CheckOptions&);
template Verdict check(const MatrixAssignmentProblem<std::int64_t>&, const TransportSolution&, const CheckOptions&);
template Verdict check(const MatrixAssignmentProblem<double>&, const TransportSolution&, const CheckOptions&);

}  // namespace netopt
