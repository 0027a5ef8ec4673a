#include "iteration/workspace.hpp"

#include "iteration/loops.hpp"

namespace netopt {
namespace {

Scales estimate_scales(const SeparableProgram& p) {
  double supply = 0;
  for (const double b : p.b) supply += std::abs(b) / 2;
  // Besides the supplies, arcs of negative cost draw flow.
  double drawn = 0;
  for (Id j = 0; j < p.columns(); ++j) {
    const double wanted = p.c[j] < 0 ? std::min(-p.c[j] / p.q[j], p.u[j] / 2) : 0;
    if (wanted < infinity && (p.q[j] > 0 || supply == 0)) drawn += wanted;
  }
  Scales scales{.flow = std::max(supply / std::sqrt(p.rows()), drawn / p.columns())};
  if (scales.flow == 0) scales.flow = p.scales.amount;
  // For a problem in which costs move more than the supplies do.
  constexpr double typical_flows_in_total = 100;
  scales.total_flow = std::max(2 * supply, typical_flows_in_total * scales.flow);

  double turnover = 0;
  double flow = 0;
  for (Id j = 0; j < p.columns(); ++j) {
    const double x = std::min(p.u[j] / 2, scales.flow);
    turnover += x * (std::abs(p.c[j]) + p.q[j] * x);
    flow += x;
  }
  scales.price = turnover > 0 ? turnover / flow : p.scales.price;
  return scales;
}

struct Costs {
  double objective = 0;
  double turnover = 0;  ///< The objective without its signs.
  double paid = 0;      ///< Flows times their marginal costs.
  double flow = 0;
  double largest_flow = 0;

  void add(const Costs& other) {
    objective += other.objective;
    turnover += other.turnover;
    paid += other.paid;
    flow += other.flow;
    largest_flow = std::max(largest_flow, other.largest_flow);
  }
};

struct GapTerms {
  double gap = 0;
  double unbounded_rate = 0;

  void add(const GapTerms& other) {
    gap += other.gap;
    unbounded_rate = std::max(unbounded_rate, other.unbounded_rate);
  }
};

Costs add_up_costs(Workspace& work, const Point& point) {
  return add_ranges<Costs>(work.context, work.program.columns(), [&](std::size_t begin, std::size_t end) {
    const auto p = work.arrays();
    const double* const flows = point.x.data();
    double objective = 0;
    double turnover = 0;
    double paid = 0;
    double flow = 0;
    double largest_flow = 0;
#pragma omp simd reduction(+ : objective, turnover, paid, flow) reduction(max : largest_flow)
    for (std::size_t j = begin; j < end; ++j) {
      const double x = flows[j];
      objective += x * (p.c[j] + p.q[j] * x / 2);
      turnover += x * (std::abs(p.c[j]) + p.q[j] * x);
      paid += x * std::abs(p.c[j] + p.q[j] * x);
      flow += x;
      largest_flow = larger(largest_flow, x);
    }
    return Costs{
        .objective = objective, .turnover = turnover, .paid = paid, .flow = flow, .largest_flow = largest_flow};
  });
}

/// Turns `reduced` from A'y into the reduced costs. No variable is taken to move further than `reach`.
GapTerms add_up_gap(Workspace& work, const Point& point, double reach) {
  return add_ranges<GapTerms>(work.context, work.program.columns(), [&, reach](std::size_t begin, std::size_t end) {
    const auto shared = work.arrays();
    const auto p = arrays_of(point);
    double gap = 0;
    double unbounded_rate = 0;
#pragma omp simd reduction(+ : gap) reduction(max : unbounded_rate)
    for (std::size_t j = begin; j < end; ++j) {
      const double q = shared.q[j];
      const double g = shared.reduced[j] = shared.c[j] + q * p.x[j] - shared.reduced[j];
      const double wanted = smaller(larger(-g / q, -p.x[j]), p.s[j]);  // 0 / 0 gives -x, at no saving.
      const double change = smaller(wanted, reach);
      gap -= change * (g + q * change / 2);
      unbounded_rate = larger(unbounded_rate, wanted > reach ? -g : 0);
    }
    return GapTerms{.gap = gap, .unbounded_rate = unbounded_rate};
  });
}

}  // namespace

Workspace::Workspace(const SeparableProgram& program_in, Constraints& constraints_in,
                     const InteriorPointOptions& options_in, Context& context_in)
    : program(program_in),
      constraints(constraints_in),
      options(options_in),
      context(context_in),
      scales(estimate_scales(program)),
      pairs(static_cast<double>(program.columns() +
                                std::ranges::count_if(program.u, [](double u) { return u < infinity; }))),
      reduced(program.columns()),
      theta(program.columns()),
      by_column(program.columns()),
      by_row(program.rows()) {}

Measures Workspace::measure(const Point& point) {
  const SeparableProgram& p = program;
  const Costs costs = add_up_costs(*this, point);
  Measures measures{.objective = p.constant + costs.objective};
  measures.flow_scale = std::max(costs.largest_flow, p.scales.amount);
  measures.price_scale = std::max(costs.flow > 0 ? costs.paid / costs.flow : 0, p.scales.price);

  constraints.multiply_transposed(point.y, reduced);
  constexpr double reach = 4;  // In greatest flows. An arc that would move further counts in the dual residual.
  const GapTerms terms = add_up_gap(*this, point, reach * measures.flow_scale);

  constraints.multiply(point.x, by_row);
  for (Id i = 0; i < p.rows(); ++i) by_row[i] = p.b[i] - by_row[i];
  measures.imbalance = max_norm(by_row);
  measures.gap = terms.gap;
  measures.bound = measures.objective - terms.gap + dot(point.y, by_row);
  // An objective whose terms cancel has no more digits than this leaves.
  constexpr double least_share_of_turnover = 1e-6;
  measures.relative_gap = terms.gap / std::max({std::abs(measures.objective), p.scales.objective,
                                                least_share_of_turnover * costs.turnover});
  measures.primal_residual = measures.imbalance / measures.flow_scale;
  measures.dual_residual = terms.unbounded_rate / measures.price_scale;
  return measures;
}

void Workspace::solve_normal_equations(std::span<double> y, const Accuracy& accuracy) {
  constraints.multiply(by_column, by_row);
  for (Id i = 0; i < program.rows(); ++i) by_row[i] = program.b[i] - by_row[i];
  constraints.solve(by_row, y, accuracy);
  constraints.multiply_transposed(y, by_column);
}

}  // namespace netopt
