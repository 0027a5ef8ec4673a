// Lagrangian relaxation (Geoffrion, 1974), with the dual maximized by projected subgradient steps. Each has the length
// of Polyak (1969) towards a target level a little above the best bound, and costs one solve of the subproblem.
//
// Our own: the rule that moves the level, the scaling of each multiplier by its row's norm, and the step along an
// unbounded subproblem's ray.
#include <netopt/solve/lagrangian.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>
#include <netopt/solve/program.hpp>

#include "program/circulation.hpp"
#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt {
namespace {

/// A gap, or a distance to the level, below this share of the bound is a rounding error.
constexpr double dual_gap_tolerance = 1e-9;
/// The level starts this share above the first bound. Its distance doubles on success, up to a limit that keeps the
/// multipliers finite, and halves after so many steps without a gain.
constexpr double first_level_share = 0.1;
constexpr double max_level_gap = 1e12;
constexpr int level_patience = 30;
/// A step goes a little beyond where a ray ceases to pay, so that rounding does not bring the ray back.
constexpr double ray_overshoot = 1.1;
/// A shorter subgradient is 0 but for rounding.
constexpr double min_squared_subgradient = 1e-18;

double sign_of(const Program& program) { return program.sense() == Sense::minimize ? 1 : -1; }

double activity(const Constraint& row, const Values<Column>& x) {
  double sum = 0;
  for (const auto [column, coefficient] : row.terms) sum += coefficient * x[column];
  return sum;
}

bool has_whole_bounds(const Program& program) {
  const auto is_whole = [](const auto& bounded) {
    return bounded.lower == std::floor(bounded.lower) && bounded.upper == std::floor(bounded.upper);
  };
  return std::ranges::all_of(program.rows(), [&](Row row) { return is_whole(program.constraint(row)); }) &&
         std::ranges::all_of(program.columns(), [&](Column column) { return is_whole(program.variable(column)); });
}

/// The program without the relaxed rows, to be minimized for one set of costs after another.
class LagrangianSubproblem {
 public:
  LagrangianSubproblem(const Program& program, std::span<const Row> relaxed) {
    std::vector<bool> is_relaxed(program.row_count());
    for (const Row row : relaxed) {
      if (row.index() >= is_relaxed.size()) throw InvalidInput(fmt::format("there is no row {}", row.index()));
      if (is_relaxed[row.index()]) throw InvalidInput(fmt::format("{} is relaxed twice", program.label(row)));
      is_relaxed[row.index()] = true;
    }
    for (const Column column : program.columns()) rest_.add_variable(program.variable(column));
    for (const Row row : program.rows()) {
      if (!is_relaxed[row.index()]) rest_.add_constraint(program.constraint(row));
    }
    // The vertices of a network with whole data are whole.
    Program continuous = relaxation(rest_);
    is_network_ = (!rest_.has_integers() || has_whole_bounds(rest_)) && Circulation::of(lp::to_problem(continuous));
    if (is_network_) rest_ = std::move(continuous);
  }

  ProgramResult minimize(const std::vector<double>& cost, const Limits& limits) {
    for (const Column column : rest_.columns()) rest_.set_cost(column, cost[column.index()]);
    if (auto corner = rest_.row_count() == 0 ? best_corner() : std::nullopt) return std::move(*corner);
    ProgramResult result = solve(rest_, {.limits = limits, .start = basis_, .integer = {.gap = 0}});
    if (!rest_.has_integers() && result.status == Status::optimal) {
      result.bound = result.objective;
      if (!is_network_) basis_ = result.basis;
    }
    return result;
  }

 private:
  /// Empty if there is no optimum.
  [[nodiscard]] std::optional<ProgramResult> best_corner() const {
    std::vector<double> x;
    double objective = 0;
    for (const Column column : rest_.columns()) {
      const VariableData& variable = rest_.variable(column);
      const double lower = variable.integer ? std::ceil(variable.lower) : variable.lower;
      const double upper = variable.integer ? std::floor(variable.upper) : variable.upper;
      if (lower > upper) return std::nullopt;
      double best = std::clamp(0.0, lower, upper);
      if (variable.cost != 0) best = variable.cost > 0 ? lower : upper;
      if (std::isinf(best)) return std::nullopt;
      x.push_back(best);
      objective += variable.cost * best;
    }
    return ProgramResult{{{.status = Status::optimal,
                           .objective = objective,
                           .bound = objective,
                           .value = Values<Column>(std::move(x))}}};
  }

  Program rest_;
  ProgramBasis basis_;
  bool is_network_ = false;
};

/// Works on the program as one to minimize.
class SubgradientAscent {
 public:
  SubgradientAscent(const Program& program, std::span<const Row> relaxed, const LagrangianOptions& options)
      : program_(program), relaxed_(relaxed), options_(options), subproblem_(program, relaxed), y_(options.start) {
    if (y_.empty()) y_.resize(relaxed.size());
    if (y_.size() != relaxed.size() || !std::ranges::all_of(y_, [](double y) { return std::isfinite(y); })) {
      throw InvalidInput("the start must have a finite multiplier for each relaxed row");
    }
    for (std::size_t i = 0; i < y_.size(); ++i) y_[i] = admissible(i, sign_of(program) * y_[i]);
    for (const Row key : relaxed) {
      double square = 0;
      for (const Term& term : program.constraint(key).terms) square += term.coefficient * term.coefficient;
      weight_.push_back(square > 0 ? 1 / square : 1);
    }
  }

  LagrangianResult run() && {
    while (result_.steps < options_.steps && !must_stop() && step()) {
    }
    if (best_ > -infinity) result_.bound = sign_of(program_) * best_;
    for (double& y : result_.multipliers) y *= sign_of(program_);
    return std::move(result_);
  }

 private:
  [[nodiscard]] const Constraint& row(std::size_t i) const { return program_.constraint(relaxed_[i]); }

  /// A positive multiplier prices the lower bound, and a negative one the upper.
  [[nodiscard]] double admissible(std::size_t i, double y) const {
    return std::isinf(y > 0 ? row(i).lower : row(i).upper) ? 0 : y;
  }

  [[nodiscard]] bool must_stop() const {
    const Limits& limits = options_.limits;
    return clock_.seconds() >= limits.seconds || iterations_ >= limits.iterations ||
           (limits.cancel != nullptr && limits.cancel->load());
  }

  /// Whether to go on.
  bool step() {
    std::vector<double> cost;
    for (const Column column : program_.columns()) cost.push_back(sign_of(program_) * program_.variable(column).cost);
    double constant = sign_of(program_) * program_.constant();
    for (std::size_t i = 0; i < y_.size(); ++i) {
      if (y_[i] == 0) continue;
      constant += y_[i] * (y_[i] > 0 ? row(i).lower : row(i).upper);
      for (const auto [column, coefficient] : row(i).terms) cost[column.index()] -= y_[i] * coefficient;
    }
    Limits left = options_.limits;
    left.seconds = std::max(0.0, left.seconds - clock_.seconds());
    left.iterations -= iterations_;
    const ProgramResult found = subproblem_.minimize(cost, left);
    iterations_ += found.iterations;
    ++result_.steps;

    if (found.status == Status::unbounded && !found.ray.empty()) return price_out(found.ray, cost);
    if (found.status == Status::infeasible || found.status == Status::failed) result_.status = found.status;
    if (found.status != Status::optimal || !found.bound) return false;
    const double bound = constant + *found.bound;
    note_bound(bound);
    note_point(found.value);
    const double scale = std::max(1.0, std::abs(best_));
    if (result_.objective && sign_of(program_) * *result_.objective <= best_ + dual_gap_tolerance * scale) {
      result_.status = Status::optimal;
      return false;
    }
    return level_gap_ > dual_gap_tolerance * scale && move(subgradient(found.value), best_ + level_gap_ - bound);
  }

  void note_bound(double bound) {
    if (best_ == -infinity) {
      level_gap_ = first_level_share * std::max(1.0, std::abs(bound));
    } else if (bound >= best_ + level_gap_ / 2) {
      level_gap_ = std::min(2 * level_gap_, max_level_gap);
    }
    if (bound > best_) {
      best_ = bound;
      result_.multipliers = y_;
      stalled_ = 0;
    } else if (++stalled_ == level_patience) {
      level_gap_ /= 2;
      stalled_ = 0;
    }
  }

  void note_point(const Values<Column>& x) {
    double objective = program_.constant();
    for (const Column column : program_.columns()) objective += program_.variable(column).cost * x[column];
    if (result_.objective && sign_of(program_) * (objective - *result_.objective) >= 0) return;
    if (!check(program_, {.status = Status::limit, .objective = objective, .value = x}).proved) return;
    result_.objective = objective;
    result_.value = x;
    result_.guarantee = Guarantee::solution;
  }

  [[nodiscard]] std::vector<double> subgradient(const Values<Column>& x) const {
    std::vector<double> slope(y_.size());
    for (std::size_t i = 0; i < y_.size(); ++i) {
      const double reached = activity(row(i), x);
      double wanted = std::min(std::max(reached, row(i).lower), row(i).upper);
      if (y_[i] != 0) wanted = y_[i] > 0 ? row(i).lower : row(i).upper;
      slope[i] = wanted - reached;
    }
    return slope;
  }

  /// These multipliers give no bound. Goes a little beyond the nearest for which the ray does not pay.
  bool price_out(const Values<Column>& ray, const std::vector<double>& cost) {
    double gain = 0;
    for (const Column column : program_.columns()) gain -= cost[column.index()] * ray[column];
    std::vector<double> slope(y_.size());
    for (std::size_t i = 0; i < y_.size(); ++i) {
      slope[i] = -activity(row(i), ray);
      if (y_[i] == 0) slope[i] = admissible(i, slope[i]);
    }
    return move(slope, ray_overshoot * gain);
  }

  /// Goes as far as the slope promises this rise. False if it is flat.
  bool move(const std::vector<double>& slope, double rise) {
    double square = 0;
    for (std::size_t i = 0; i < y_.size(); ++i) square += weight_[i] * slope[i] * slope[i];
    if (square < min_squared_subgradient) return false;
    for (std::size_t i = 0; i < y_.size(); ++i) y_[i] = admissible(i, y_[i] + rise / square * weight_[i] * slope[i]);
    return true;
  }

  const Program& program_;
  std::span<const Row> relaxed_;
  const LagrangianOptions& options_;
  Stopwatch clock_;
  LagrangianSubproblem subproblem_;
  std::vector<double> y_;
  std::vector<double> weight_;  ///< Makes the steps independent of the scale of each row.
  double best_ = -infinity;
  double level_gap_ = 0;
  int stalled_ = 0;
  std::int64_t iterations_ = 0;
  LagrangianResult result_;
};

}  // namespace

LagrangianResult lagrangian_bound(const Program& program, std::span<const Row> relaxed,
                                  const LagrangianOptions& options) {
  if (program.is_quadratic()) throw InvalidInput("Lagrangian relaxation needs a linear objective");
  return SubgradientAscent(program, relaxed, options).run();
}

}  // namespace netopt
