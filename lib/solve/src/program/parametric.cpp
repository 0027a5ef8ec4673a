// Parametric linear programming by intersecting tangents (Eisner and Severance, 1976), with about two warm solves for
// each piece. Our own: each computed number carries an estimate of its rounding error, by which pieces are told apart.
//
// As a function of a move of the row bounds, a minimum is convex and piecewise linear, and each solve gives a tangent.
// Where two tangents meet there is either a breakpoint or a new tangent. A move of the costs is one of the row bounds
// of the dual.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/solve/program.hpp>
#include <netopt/solve/program_analysis.hpp>

#include "analysis/linear.hpp"
#include "support/context.hpp"

namespace netopt {
namespace {

/// A computed number may be off by the first share of itself, and by the second of the greatest in its vector.
constexpr double own_error_share = 1e-11;
constexpr double vector_error_share = 1e-15;
/// The rounding error of a breakpoint, as a share of it.
constexpr double parameter_error_share = 1e-14;
/// The search for the last breakpoint gives up here, well before products overflow.
constexpr double max_parameter = 1e100;

/// Solves that share one set of limits.
class Solves {
 public:
  explicit Solves(const Limits& limits) : limits_(limits), context_(limits) {}

  /// Empty if there is no answer.
  std::optional<ProgramResult> run(const Program& program, const ProgramBasis& start = {}) {
    if (context_.must_stop()) return give_up(std::string(context_.stop_reason()));
    const Limits left{std::max(0.0, limits_.seconds - context_.seconds()), context_.iterations_left(), limits_.cancel};
    ProgramResult result = solve(program, {.method = ProgramMethod::dual_simplex, .limits = left, .start = start});
    context_.count_iterations(result.iterations);
    if (result.status == Status::limit || result.status == Status::failed) return give_up(result.message);
    return result;
  }

  std::nullopt_t give_up(std::string reason) {
    reason_ = std::move(reason);
    return std::nullopt;
  }
  [[nodiscard]] const std::string& reason() const { return reason_; }

 private:
  Limits limits_;
  Context context_;
  std::string reason_;
};

/// A computed number, and how far off rounding may have put it.
struct Estimate {
  double value = 0;
  double noise = 0;

  [[nodiscard]] bool matches(const Estimate& other) const {
    return std::abs(value - other.value) <= noise + other.noise;
  }
};

/// The sum of data times computed numbers, any of which may be off by a share of the greatest.
Estimate dot(const std::vector<double>& data, const std::vector<double>& computed) {
  double greatest = 0;
  for (const double number : computed) greatest = std::max(greatest, std::abs(number));
  long double sum = 0;
  double noise = 0;
  for (std::size_t i = 0; i < data.size(); ++i) {
    if (computed[i] == 0) continue;
    sum += static_cast<long double>(data[i]) * computed[i];
    noise += std::abs(data[i]) * (own_error_share * std::abs(computed[i]) + vector_error_share * greatest);
  }
  return {std::abs(sum) <= noise ? 0 : static_cast<double>(sum), noise};
}

struct Tangent {
  double t = 0;
  Estimate objective;
  Estimate slope;

  [[nodiscard]] Estimate at(double other) const {
    const double rounding_of_t = parameter_error_share * std::abs(slope.value) * std::max(std::abs(t), std::abs(other));
    return {objective.value + slope.value * (other - t),
            objective.noise + slope.noise * std::abs(other - t) + rounding_of_t};
  }
  [[nodiscard]] double miss(const Tangent& other) const { return std::abs(at(other.t).value - other.objective.value); }
};

/// The parameter is a further column of the program.
class ParametricSweep {
 public:
  ParametricSweep(Program program, const std::vector<RowEntry>& direction, Solves& solves)
      : program_(std::move(program)), direction_(program_.row_count()), solves_(solves) {
    std::vector<RowEntry> entries = direction;
    for (RowEntry& entry : entries) entry.coefficient = -entry.coefficient;
    parameter_ = program_.add_variable({.name = "parameter"}, entries);
    for (const auto [row, rate] : direction) direction_[row.index()] += rate;
    for (const Column column : program_.columns()) costs_.push_back(program_.variable(column).cost);
  }

  ValueFunction run(double from, double to) && {
    if (cover(from, to)) return {.pieces = std::move(pieces_)};
    return {.pieces = std::move(pieces_), .complete = false, .message = solves_.reason()};
  }

 private:
  bool cover(double from, double to) {
    Program reach = program_;
    reach.set_bounds(parameter_, from, to);
    reach.minimize(parameter_);
    const auto least = solves_.run(reach);
    if (!least) return false;
    if (least->status == Status::infeasible) {
      pieces_.push_back({from, to, Status::infeasible});
      return true;
    }
    reach.set_sense(Sense::maximize);
    const auto most = solves_.run(reach, least->basis);
    if (!most) return false;
    if (most->status == Status::infeasible) return contradiction(least->value[parameter_]);

    const double first = snapped(least->objective.value_or(-infinity), from, to);
    const double last = snapped(most->objective.value_or(infinity), first, to);
    if (from < first) pieces_.push_back({from, first, Status::infeasible});
    if (!cover_feasible(first, last)) return false;
    if (last < to) pieces_.push_back({last, to, Status::infeasible});
    return true;
  }

  /// Into the interval, and onto an end from which only rounding parts it.
  static double snapped(double t, double from, double to) {
    for (const double end : {to, from}) {
      if (std::isfinite(t) && std::abs(t - end) <= parameter_error_share * std::max(1.0, std::abs(t))) return end;
    }
    return std::clamp(t, from, to);
  }

  bool cover_feasible(double first, double last) {
    // A point well inside, where no rounding can make the program infeasible.
    const double margin = std::min((last - first) / 2, std::max(1.0, std::abs(std::clamp(0.0, first, last))));
    const double inside = std::min(std::max(0.0, first + margin), last - margin);
    const auto result = solve_at(inside);
    if (!result) return false;
    if (result->status == Status::unbounded) {  // A ray is one wherever the bounds are.
      pieces_.push_back({first, last, Status::unbounded});
      return true;
    }
    const auto middle = tangent_of(inside, *result);
    const auto right = middle ? outermost(*middle, last) : std::nullopt;
    const auto left = right ? outermost(*middle, first) : std::nullopt;
    if (!middle || !left || !right) return false;

    if (first == last) add_line(first, last, {first, middle->objective, {}});
    if (first < left->t) add_line(first, left->t, *left);
    if (!cover_between(*left, {*right, *middle})) return false;
    if (right->t < last) add_line(right->t, last, *right);
    return true;
  }

  /// The tangent at the end or, if that is infinite, one that the function follows from there on.
  std::optional<Tangent> outermost(const Tangent& inner, double end) {
    if (std::isfinite(end)) return tangent_at(end);
    const double way = end > 0 ? 1 : -1;
    const auto slope = final_slope(way);
    if (!slope) return std::nullopt;
    const double sign = program_.sense() == Sense::minimize ? way : -way;
    std::optional<Tangent> outer = inner;
    while (outer && !outer->slope.matches(*slope) && sign * outer->slope.value < sign * slope->value) {
      if (std::abs(outer->t) > max_parameter) return solves_.give_up("rounding errors hide the last breakpoint");
      outer = tangent_at(outer->t + way * (1 + 2 * std::abs(outer->t)));
    }
    return outer;
  }

  /// Seen from far away, every finite bound is 0.
  std::optional<Estimate> final_slope(double way) {
    Program cone = program_;
    const auto flatten = [&](auto key, const auto& bounded) {
      cone.set_bounds(key, std::isinf(bounded.lower) ? -infinity : 0, std::isinf(bounded.upper) ? infinity : 0);
    };
    for (const Row row : cone.rows()) flatten(row, program_.constraint(row));
    for (const Column column : cone.columns()) flatten(column, program_.variable(column));
    cone.set_bounds(parameter_, way, way);
    const auto result = solves_.run(cone, basis_);
    const auto tangent = result ? tangent_of(way * infinity, *result) : std::nullopt;
    return tangent ? std::optional(tangent->slope) : std::nullopt;
  }

  /// `ahead` has the tangents that are known further right, the nearest last.
  bool cover_between(Tangent left, std::vector<Tangent> ahead) {
    while (!ahead.empty()) {
      const Tangent right = ahead.back();
      if (const auto meeting = meeting_of(left, right)) {
        const auto between = tangent_at(*meeting);
        if (!between) return false;
        ahead.push_back(*between);
        continue;
      }
      if (left.t < right.t) add_line(left.t, right.t, left.miss(right) <= right.miss(left) ? left : right);
      left = right;
      ahead.pop_back();
    }
    return true;
  }

  /// Empty if the function follows one of the two all the way to the other.
  static std::optional<double> meeting_of(const Tangent& left, const Tangent& right) {
    const Estimate reached = left.at(right.t);
    if (left.slope.matches(right.slope) || reached.matches(right.objective) ||
        right.at(left.t).matches(left.objective)) {
      return std::nullopt;
    }
    const double t = right.t - (right.objective.value - reached.value) / (right.slope.value - left.slope.value);
    return left.t < t && t < right.t ? std::optional(t) : std::nullopt;
  }

  void add_line(double from, double to, const Tangent& line) {
    if (last_slope_ && last_slope_->matches(line.slope)) {
      pieces_.back().to = to;
      return;
    }
    last_slope_ = line.slope;
    pieces_.push_back({from, to, Status::optimal, program_.constant() + line.at(0).value, line.slope.value});
  }

  std::optional<ProgramResult> solve_at(double t) {
    program_.set_bounds(parameter_, t, t);
    auto result = solves_.run(program_, basis_);
    if (result) basis_ = result->basis;
    return result;
  }

  std::optional<Tangent> tangent_at(double t) {
    const auto result = solve_at(t);
    return result ? tangent_of(t, *result) : std::nullopt;
  }

  std::optional<Tangent> tangent_of(double t, const ProgramResult& result) {
    if (result.status == Status::optimal) {
      return Tangent{t, dot(costs_, result.value.to_doubles()), dot(direction_, result.dual.to_doubles())};
    }
    contradiction(t);
    return std::nullopt;
  }

  bool contradiction(double t) {
    solves_.give_up(fmt::format("rounding errors hide whether there is an optimum at {}", t));
    return false;
  }

  Program program_;
  Variable parameter_;
  std::vector<double> costs_;
  std::vector<double> direction_;
  Solves& solves_;
  ProgramBasis basis_;
  std::vector<ValuePiece> pieces_;
  std::optional<Estimate> last_slope_;
};

void validate(const Program& program, const ParametricOptions& options) {
  lp::require_linear(program, "a value function");
  if (options.from <= options.to && options.from < infinity && options.to > -infinity) return;
  throw InvalidInput(fmt::format("a parameter cannot run from {} to {}", options.from, options.to));
}

}  // namespace

ValueFunction parametric_rhs(const Program& program, const std::vector<RowEntry>& direction,
                             const ParametricOptions& options) {
  validate(program, options);
  Solves solves(options.limits);
  return ParametricSweep(program, direction, solves).run(options.from, options.to);
}

ValueFunction parametric_costs(const Program& program, const std::vector<Term>& direction,
                               const ParametricOptions& options) {
  validate(program, options);
  Program without_objective = program;
  Expression move;
  move.terms = direction;
  without_objective.minimize(move);  // Refuses a bad direction.
  without_objective.minimize(Expression());

  Solves solves(options.limits);
  const auto any_point = solves.run(without_objective);
  if (!any_point) return {.complete = false, .message = solves.reason()};
  if (any_point->status == Status::infeasible) return {.pieces = {{options.from, options.to, Status::infeasible}}};

  std::vector<RowEntry> in_the_dual;
  in_the_dual.reserve(direction.size());
  for (const auto [column, rate] : direction) in_the_dual.push_back({Row(column.index()), rate});
  ValueFunction function = ParametricSweep(dual_of(program), in_the_dual, solves).run(options.from, options.to);
  for (ValuePiece& piece : function.pieces) {
    if (piece.status != Status::optimal) {
      piece.status = piece.status == Status::infeasible ? Status::unbounded : Status::infeasible;
    }
  }
  return function;
}

}  // namespace netopt
