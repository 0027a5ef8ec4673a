#include "network/matrix_solve.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <netopt/check/plan.hpp>
#include <netopt/planning/solve.hpp>

#include "forms/plain_form.hpp"
#include "model/expansion.hpp"
#include "network/network_answers.hpp"
#include "support/record_verdict.hpp"
#include "support/to_values.hpp"

namespace netopt::job {
namespace {

struct Margins {
  std::vector<double> supplies;
  std::vector<double> demands;
};

/// Empty unless each site is one row or one column, which only sends or only receives, with no rule of its own.
std::optional<Margins> margins_of(const LaneMatrix& matrix, const NetworkModel& model) {
  std::vector<bool> is_taken(model.sites.size());
  const auto take = [&](const std::vector<Node>& side, int sign, std::vector<double>& amounts) {
    return std::ranges::all_of(side, [&](Node node) {
      const Site& site = model.site(node);
      const Decimal amount = site.supply * sign;
      const bool loses_integer =
          amounts.emplace_back(amount.to_double()) >= 0x1p53 && amount.to_integer() && amount != amounts.back();
      const bool is_plain =
          amount >= 0 && !site.capacity && site.fixed_cost == 0 && !loses_integer && !is_taken[node.index()];
      is_taken[node.index()] = true;
      return is_plain;
    });
  };
  Margins margins;
  const bool is_transport = matrix.rows.size() + matrix.columns.size() == model.sites.size() &&
                            take(matrix.rows, 1, margins.supplies) && take(matrix.columns, -1, margins.demands);
  return is_transport ? std::optional(std::move(margins)) : std::nullopt;
}

TransportProblem<double> transport_of(const LaneMatrix& matrix, const Margins& margins, Balance balance) {
  return {matrix.costs, margins.supplies, margins.demands, false, balance != Balance::exact};
}

/// Empty unless the rows are the left side, and the columns the right.
std::optional<MatrixAssignmentProblem<double>> assignment_of(const LaneMatrix& matrix, const PosedNetwork& posed) {
  if (!posed.model || posed.sources != matrix.rows || !margins_of(matrix, *posed.model)) return std::nullopt;
  return MatrixAssignmentProblem<double>{matrix.costs, posed.maximize, posed.unequal_sides};
}

std::vector<Lane> lanes_at(const LaneMatrix& matrix, const std::vector<MatrixCell>& cells) {
  std::vector<Lane> lanes;
  lanes.reserve(cells.size());
  for (const auto [row, column] : cells)
    lanes.push_back(
        {.from = matrix.rows[row.index()], .to = matrix.columns[column.index()], .cost = matrix.costs(row, column)});
  return lanes;
}

/// The cells of these lanes, which must be in order. Those past the last lane are left out.
std::vector<MatrixCell> cells_at(const LaneMatrix& matrix, const std::vector<Arc>& arcs) {
  std::vector<MatrixCell> cells;
  std::size_t lane = 0;
  for (const MatrixRow row : matrix.costs.rows()) {
    for (const MatrixColumn column : matrix.costs.columns()) {
      if (std::isnan(matrix.costs(row, column))) continue;
      if (cells.size() < arcs.size() && arcs[cells.size()].index() == lane) cells.push_back({row, column});
      ++lane;
    }
  }
  return cells;
}

/// The places of these lanes among all of the matrix.
std::vector<Arc> arcs_of(const LaneMatrix& matrix, const std::vector<Lane>& lanes) {
  std::vector<Arc> arcs;
  std::size_t lane = 0;
  matrix.for_each_lane(lanes, [&](Node /*from*/, Node /*to*/, double /*cost*/, std::optional<Arc> used) {
    if (used) arcs.emplace_back(lane);
    ++lane;
  });
  return arcs;
}

/// The potentials of the sites, which rise along a lane. With a `sign` of -1 they are those of the negated costs.
std::vector<Decimal> site_potentials(const LaneMatrix& matrix, const TransportSolution& solution, int sign) {
  std::vector<Decimal> potential(matrix.rows.size() + matrix.columns.size());
  for (const MatrixRow row : solution.row_potential.keys())
    potential[matrix.rows[row.index()].index()] = solution.row_potential.exact(row) * -sign;
  for (const MatrixColumn column : solution.column_potential.keys())
    potential[matrix.columns[column.index()].index()] = solution.column_potential.exact(column) * sign;
  return potential;
}

/// The way back, with potentials that count from `origin`.
void set_potentials(const LaneMatrix& matrix, const Values<Node>& potential, int sign, const Decimal& origin,
                    TransportSolution& solution) {
  const auto duals = [&](const std::vector<Node>& side, int direction) {
    std::vector<Decimal> numbers;
    numbers.reserve(side.size());
    for (const Node node : side) numbers.push_back(rounded_sum(potential.exact(node), -origin) * direction);
    return numbers;
  };
  solution.row_potential = to_values<MatrixRow>(duals(matrix.rows, -sign));
  solution.column_potential = to_values<MatrixColumn>(duals(matrix.columns, sign));
}

/// The potential of the least wanted row, or column. If some of that side keep something, it is theirs.
Decimal origin_of(const LaneMatrix& matrix, const Values<Node>& potential, bool of_rows) {
  const auto at = [&](Node node) { return potential.exact(node); };
  return at(of_rows ? std::ranges::min(matrix.rows, {}, at) : std::ranges::max(matrix.columns, {}, at));
}

/// `model` has the lanes of the pairs.
PlanSolution plan_of(const LaneMatrix& matrix, const NetworkModel& model, Balance balance,
                     const TransportResult& result) {
  if (result.status != Status::optimal)
    return {.status = result.status, .balance = balance, .proof = {.status = result.status}};
  const Expansion expansion(model, balance);
  std::vector<Decimal> flow(expansion.network.arcs.size());
  for (const Arc arc : model.arcs()) {
    const Decimal amount = flow[arc.index()] = result.amount.exact(TransportPair(arc.index()));
    const Lane& lane = model.lane(arc);
    for (const auto store_arc :
         {expansion.sites[lane.from.index()].shipped, expansion.sites[lane.to.index()].received}) {
      if (store_arc) flow[store_arc->index()] = rounded_sum(flow[store_arc->index()], amount);
    }
  }
  std::vector<Decimal> potential = site_potentials(matrix, result, 1);
  if (expansion.store) potential.push_back(origin_of(matrix, to_values<Node>(potential), true));
  return to_plan(model, expansion,
                 {.status = result.status,
                  .objective = result.objective,
                  .flow = to_values<Arc>(flow),
                  .potential = to_values<Node>(potential)},
                 result.rounding.any());
}

/// The cells are checked as doubles, and the lanes in use on the model's own decimals.
Verdict weaker_of(const Verdict& of_cells, const Verdict& of_lanes, const LaneMatrix& matrix) {
  if (!of_cells.proved || !of_lanes.proved) return {};
  const bool is_exact = of_cells.exact && of_lanes.exact && !matrix.has_long_numbers;
  return {.proved = true, .exact = is_exact, .guarantee = is_exact ? Guarantee::exact : Guarantee::tolerance};
}

template <class Solution, class Method>
NetworkResult<Solution, Method> with_work_of(const TransportResult& work, Solution solution, Method method) {
  return {{std::move(solution), work.verified, work.exact, work.message, method, work.iterations, work.seconds,
           work.guarantee},
          work.integer_width,
          work.rounding};
}

class MatrixAnswer : public Answer {
 public:
  /// The model has the lanes in use. For an assignment, `assigned` is the result on those lanes.
  MatrixAnswer(LaneMatrix matrix, NetworkModel model, Plan plan, std::optional<AssignmentResult> assigned,
               ReportOptions report)
      : Answer(outcome_of(plan)),
        matrix_(std::move(matrix)),
        model_(std::move(model)),
        plan_(std::move(plan)),
        assigned_(std::move(assigned)),
        report_(std::move(report)) {
    report_.method = name_of(plan_.method);
    if (assigned_) report_.kind = ProblemKind::assignment;
  }

  void write(std::ostream& out, Output output) const override {
    switch (output) {
      case Output::summary: write_prose(out); break;
      case Output::json_summary:
      case Output::json: write_as_json(out, json_options(output)); break;
      case Output::csv: write_arcs_table(out, matrix_, model_, plan_); break;
      case Output::sol: write_dimacs_solution(out, matrix_, model_, plan_); break;
      case Output::nodes: write_nodes_table(out, model_, plan_); break;
      case Output::routes:
      case Output::report: whole_answer()->write(out, output); break;
    }
  }

 private:
  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> all(model_.sites.size());
    std::ranges::transform(model_.sites, all.begin(), &Site::name);
    return all;
  }

  void write_prose(std::ostream& out) const {
    const std::size_t idle = matrix_.lane_count() - model_.lanes.size();
    if (!assigned_) {
      write_summary(out, model_, plan_, read_seconds, std::nullopt, idle);
      return;
    }
    Network network(model_.sites.size());
    for (const Lane& lane : model_.lanes) network.add_arc(lane.from, lane.to);
    write_summary(out, network, names(), *assigned_, read_seconds, idle);
  }

  void write_as_json(std::ostream& out, JsonOptions options) const {
    if (!assigned_) {
      write_json(out, matrix_, model_, plan_, options);
      return;
    }
    AssignmentResult result = *assigned_;
    result.arcs = arcs_of(matrix_, model_.lanes);
    const std::vector<std::string> node_names = names();
    options.problem = name_of(Question::assignment);
    options.node_names = node_names;
    write_json(out, result, options);
  }

  /// With a lane for each cell.
  [[nodiscard]] std::unique_ptr<Answer> whole_answer() const {
    NetworkModel model = model_;
    model.lanes = matrix_.lanes();
    Plan plan = plan_;
    plan.lanes.assign(plan.objective ? model.lanes.size() : 0, {});
    for (std::size_t used = 0; const Arc arc : arcs_of(matrix_, model_.lanes))
      plan.lanes[arc.index()] = plan_.lanes[used++];
    return plan_answer(std::move(model), std::move(plan), report_);
  }

  LaneMatrix matrix_;
  NetworkModel model_;
  Plan plan_;
  std::optional<AssignmentResult> assigned_;
  ReportOptions report_;
};

/// If the smaller total can be shipped, the lanes that ship it tell as well as all lanes that the totals are the only
/// obstacle, and which balance would help.
std::unique_ptr<Answer> explain_totals(LaneMatrix& matrix, NetworkModel model, const Margins& margins,
                                       const SolveOptions<TransportMethod>& options, const ReportOptions& report) {
  const TransportResult most = netopt::solve(transport_of(matrix, margins, Balance::ship_most), options);
  if (most.status != Status::optimal) return nullptr;
  model.lanes = lanes_at(matrix, most.pairs);
  Limits left = options.limits;
  left.seconds = std::max(0.0, left.seconds - most.seconds);
  Plan plan = netopt::solve(model, {.flow = {.limits = left}});
  const bool is_about_totals = plan.status == Status::infeasible && plan.proof.cut.size() == model.sites.size() &&
                               plan.obstacle && plan.obstacle->sites.empty();
  if (!is_about_totals) return nullptr;
  model.lanes.clear();
  plan.iterations += most.iterations;
  plan.seconds += most.seconds;
  return std::make_unique<MatrixAnswer>(std::move(matrix), std::move(model), std::move(plan), std::nullopt, report);
}

std::unique_ptr<Answer> solve_cells(LaneMatrix& matrix, const PosedPlan& posed,
                                    const SolveOptions<TransportMethod>& options, const ReportOptions& report) {
  const auto margins = margins_of(matrix, posed.model);
  if (!margins) return nullptr;
  const TransportResult result = netopt::solve(transport_of(matrix, *margins, posed.balance), options);
  // Unequal totals are found without a pivot.
  if (result.status == Status::infeasible && result.iterations == 0 && posed.balance == Balance::exact)
    return explain_totals(matrix, posed.model, *margins, options, report);
  if (result.status != Status::optimal && result.status != Status::limit) return nullptr;
  NetworkModel model = posed.model;
  model.lanes = lanes_at(matrix, result.pairs);
  Plan plan = with_work_of(result, plan_of(matrix, model, posed.balance, result), FlowMethod::network_simplex);
  if (result.status == Status::optimal) {
    constexpr double usual_tolerance = 1e-8;
    const Verdict of_lanes = check(model, plan, {.tolerance = usual_tolerance});
    record_verdict(weaker_of({.proved = result.verified, .exact = result.exact}, of_lanes, matrix), plan);
    if (!plan.verified) return nullptr;
  }
  return std::make_unique<MatrixAnswer>(std::move(matrix), std::move(model), std::move(plan), std::nullopt, report);
}

std::unique_ptr<Answer> solve_cells(LaneMatrix& matrix, const PosedNetwork& posed,
                                    const SolveOptions<TransportMethod>& options, const ReportOptions& report) {
  const auto problem = assignment_of(matrix, posed);
  if (!problem) return nullptr;
  const TransportResult result = netopt::solve(*problem, options);
  NetworkModel model = posed.model.value_or(NetworkModel());
  model.lanes = lanes_at(matrix, result.pairs);
  Selection chosen{
      .status = result.status, .objective = result.objective, .arcs = {model.arcs().begin(), model.arcs().end()}};
  for (const MatrixRow row : result.rows) chosen.nodes.push_back(matrix.rows[row.index()]);
  for (const MatrixColumn column : result.columns) chosen.nodes.push_back(matrix.columns[column.index()]);
  if (result.objective) chosen.potential = to_values<Node>(site_potentials(matrix, result, posed.maximize ? -1 : 1));
  Plan plan = with_work_of(result, to_plan(model, as_flow(chosen, model.lanes.size())), FlowMethod::network_simplex);
  return std::make_unique<MatrixAnswer>(std::move(matrix), std::move(model), std::move(plan),
                                        with_work_of(result, std::move(chosen), AssignmentMethod::network_simplex),
                                        report);
}

}  // namespace

std::unique_ptr<Answer> solve_on_matrix(LaneMatrix& matrix, const NetworkProblem& problem,
                                        const SolveOptions<TransportMethod>& options, const ReportOptions& report) {
  return std::visit([&](const auto& posed) { return solve_cells(matrix, posed, options, report); }, problem);
}

Verdict check_on_matrix(const LaneMatrix& matrix, const PosedPlan& posed, const PlanSolution& plan,
                        const CheckOptions& options) {
  const auto margins = margins_of(matrix, posed.model);
  const FlowSolution& proof = plan.proof;
  const std::size_t lane_count = matrix.lane_count();
  if (!margins || plan.status != Status::optimal || posed.balance == Balance::ship_most ||
      plan.lanes.size() != lane_count || proof.flow.size() < lane_count ||
      proof.potential.size() < posed.model.sites.size())
    return {};
  PlanSolution in_use{.status = plan.status, .objective = plan.objective, .balance = plan.balance, .sites = plan.sites};
  std::vector<Arc> arcs;
  std::vector<Decimal> flow;
  for (const Arc arc : proof.flow.keys()) {
    const bool is_lane = arc.index() < lane_count;
    if (is_lane && proof.flow.exact(arc) == 0 && plan.lanes[arc.index()].flow == 0) continue;
    flow.push_back(proof.flow.exact(arc));
    if (!is_lane) continue;
    arcs.push_back(arc);
    in_use.lanes.push_back(plan.lanes[arc.index()]);
  }
  in_use.proof = {
      .status = proof.status, .objective = proof.objective, .flow = to_values<Arc>(flow), .potential = proof.potential};

  TransportSolution solution{.status = plan.status,
                             .objective = plan.objective,
                             .pairs = cells_at(matrix, arcs),
                             .amount = to_values<TransportPair>(std::span(flow).first(arcs.size()))};
  set_potentials(matrix, proof.potential, 1, origin_of(matrix, proof.potential, true), solution);
  NetworkModel model = posed.model;
  model.lanes = lanes_at(matrix, solution.pairs);
  const Verdict verdict = weaker_of(check(transport_of(matrix, *margins, posed.balance), solution, options),
                                    check(model, in_use, options), matrix);
  return options.tolerance == 0 && !verdict.exact ? Verdict() : verdict;
}

Verdict check_on_matrix(const LaneMatrix& matrix, const PosedNetwork& posed, const Selection& solution,
                        const CheckOptions& options) {
  const auto problem = assignment_of(matrix, posed);
  if (!problem || solution.status != Status::optimal || solution.potential.size() != posed.node_names.size()) return {};
  TransportSolution pairs{.status = solution.status,
                          .objective = solution.objective,
                          .pairs = cells_at(matrix, solution.arcs),
                          .amount = Values<TransportPair>(std::vector<std::int64_t>(solution.arcs.size(), 1))};
  const Decimal origin = origin_of(matrix, solution.potential, matrix.rows.size() > matrix.columns.size());
  set_potentials(matrix, solution.potential, posed.maximize ? -1 : 1, origin, pairs);
  return check(*problem, pairs, options);
}

}  // namespace netopt::job
