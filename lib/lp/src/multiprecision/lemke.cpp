#include "multiprecision/lemke.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "multiprecision/big_factor.hpp"
#include "program/magnitudes.hpp"
#include "support/random.hpp"

namespace netopt::lp {
namespace {

/// The shift moves a feasible variable inwards by about this share, which only serves to break ties.
constexpr double tie_breaking_shift = 1e-9;
/// Only an objective that is not quite convex can make the path longer than so many pivots for each equation.
constexpr std::int64_t max_pivots_per_equation = 100;
/// Of reading one number of the problem.
constexpr std::int64_t conversion_work = 10;

using Bound = std::optional<BigFloat>;

Bound bound_of(double bound) { return std::isinf(bound) ? std::nullopt : Bound(bound); }

/// Scaled so that the greatest is 1, and with as many places as 128 bits hold.
Values<Row> to_long_decimals(std::span<const BigFloat> ray) {
  constexpr int places = 36;
  BigFloat greatest;
  for (const BigFloat& entry : ray) greatest = std::max(greatest, abs(entry));
  if (greatest.is_zero()) return {};
  const BigFloat scale = BigFloat(Decimal(1, places).to_double()) * greatest.inverse();
  std::vector<Int128> units(ray.size());
  std::ranges::transform(ray, units.begin(), [&](const BigFloat& entry) { return (entry * scale).to_whole(); });
  return Values<Row>(std::move(units), -places);
}

/// Each column j is a pair of its value x and its reduced cost z, and each row i one of its activity s and its dual y:
///
///     H x - A'y - z + shift = -c,      A x - s + shift = 0.
///
/// A complementary basis has one variable of each pair. During the pivots the factor of the shift takes the place of
/// one. The variables are numbered in this order: the primal ones, the dual ones, and that factor.
class Lemke {
 public:
  Lemke(const Problem& problem, Context& context, LemkeWork& work)
      : problem_(problem),
        context_(context),
        work_(work),
        size_(problem.column_count() + problem.row_count()),
        shift_(2 * size_),
        columns_(shift_ + 1),
        value_(shift_ + 1),
        status_(size_) {
    const Id first_row = problem.column_count();
    for (Id j = 0; j < first_row; ++j) {
      cost_.emplace_back(problem.cost[j]);
      bounds_.push_back({bound_of(problem.lower[j]), bound_of(problem.upper[j])});
      if (problem.is_quadratic()) {
        for (const auto [k, h] : problem.hessian[j]) columns_[j].push_back({k, BigFloat(h)});
      }
      for (const auto [i, a] : problem.columns[j]) {
        if (a == 0) continue;
        columns_[j].push_back({first_row + i, BigFloat(a)});
        columns_[dual_of(first_row + i)].push_back({j, -columns_[j].back().value});
      }
      columns_[dual_of(j)] = {{j, BigFloat(-1)}};
    }
    for (Id i = 0; i < problem.row_count(); ++i) {
      bounds_.push_back({bound_of(problem.row_lower[i]), bound_of(problem.row_upper[i])});
      columns_[first_row + i] = {{first_row + i, BigFloat(-1)}};
    }
  }
  Lemke(const Lemke&) = delete;
  Lemke& operator=(const Lemke&) = delete;
  ~Lemke() { work_.done += factor_.work(); }

  /// `unbounded` only says that there is an improving ray.
  Solution run(const Solution& start) {
    adopt(start);
    shift_to_optimality();
    Move move{.variable = shift_, .direction = -1};
    for (std::int64_t pivots = 0; pivots <= max_pivots_per_equation * size_; ++pivots) {
      if (work_.done + factor_.work() > work_.limit || context_.must_stop()) throw Stopped();
      if (factor_.is_stale() && !factorize().empty()) break;
      const std::vector<BigFloat> fall = fall_along(move);
      const std::optional<Block> block = ratio_test(move, fall);
      if (!block) return ray_along(move, fall);
      advance(move, fall, *block);
      if (block->variable == shift_) return optimum();
      context_.count_iterations(1);
      move = complement_of(*block);
    }
    return {.message = "complementary pivoting found no end"};
  }

 private:
  struct Interval {
    Bound lower;
    Bound upper;

    [[nodiscard]] bool is_point() const { return lower && lower == upper; }
  };
  struct Move {
    Id variable;
    int direction;
  };
  /// The variable that first meets a bound.
  struct Block {
    Id variable;
    Id position;  ///< `no_id` for the entering variable itself.
    bool at_upper;
    BigFloat room;
    BigFloat rate;
  };

  [[nodiscard]] Id dual_of(Id pair) const { return size_ + pair; }
  [[nodiscard]] bool is_row(Id pair) const { return pair >= problem_.column_count(); }

  /// A dual variable has the sign that the place of its primal one allows.
  [[nodiscard]] Interval bounds_of(Id variable) const {
    if (variable < size_) return bounds_[variable];
    if (variable == shift_) return {BigFloat(), std::nullopt};
    if (bounds_[variable - size_].is_point()) return {};
    const BasisStatus status = status_[variable - size_];
    return {status == BasisStatus::at_upper ? Bound() : BigFloat(),
            status == BasisStatus::at_lower ? Bound() : BigFloat()};
  }

  /// At the bound that is asked for if there is one, and otherwise at the value nearest to `near`.
  void set_nonbasic(Id pair, BasisStatus status, double near) {
    const auto& [lower, upper] = bounds_[pair];
    BigFloat value(near);
    if (lower && (status == BasisStatus::at_lower || value < *lower)) value = *lower;
    if (upper && (status == BasisStatus::at_upper || value > *upper)) value = *upper;
    status_[pair] = value == upper ? BasisStatus::at_upper : BasisStatus::free;
    if (value == lower) status_[pair] = BasisStatus::at_lower;
    value_[pair] = value;
  }

  /// Of an interior point: a variable is at its bound if its dual is greater than its distance from it.
  [[nodiscard]] ProgramBasis guess_basis(const Solution& start) const {
    ProgramBasis basis;
    if (start.x.size() != problem_.column_count() || start.y.size() != problem_.row_count()) return basis;
    const auto guess = [](double value, double dual, double lower, double upper) {
      if (value - lower <= std::max(dual, 0.0)) return BasisStatus::at_lower;
      return upper - value <= std::max(-dual, 0.0) ? BasisStatus::at_upper : BasisStatus::basic;
    };
    const std::vector<double> reduced = problem_.reduced_costs(start.x, start.y);
    const std::vector<double> activity = problem_.activities(start.x);
    for (Id j = 0; j < start.x.size(); ++j)
      basis.columns.push_back(guess(start.x[j], reduced[j], problem_.lower[j], problem_.upper[j]));
    for (Id i = 0; i < start.y.size(); ++i) {
      const bool is_equation = problem_.row_lower[i] == problem_.row_upper[i];
      basis.rows.push_back(is_equation ? BasisStatus::at_lower
                                       : guess(activity[i], start.y[i], problem_.row_lower[i], problem_.row_upper[i]));
    }
    return basis;
  }

  /// A dependent column rests where it is, and a dependent row is let go.
  void adopt(const Solution& start) {
    ProgramBasis basis = start.basis.empty() ? guess_basis(start) : start.basis;
    basis.columns.resize(problem_.column_count(), BasisStatus::free);
    basis.rows.resize(problem_.row_count(), BasisStatus::basic);
    for (Id pair = 0; pair < size_; ++pair) {
      status_[pair] = is_row(pair) ? basis.rows[pair - problem_.column_count()] : basis.columns[pair];
      if (status_[pair] != BasisStatus::basic) set_nonbasic(pair, status_[pair], 0);
    }
    while (true) {
      basic_.clear();
      for (Id pair = 0; pair < size_; ++pair)
        basic_.push_back(status_[pair] == BasisStatus::basic ? pair : dual_of(pair));
      std::ranges::stable_partition(basic_,
                                    [&](Id variable) { return (variable < size_) == is_row(variable % size_); });
      const std::vector<Id> dependent = factorize();
      if (dependent.empty()) break;
      for (const Id position : dependent) {
        const Id pair = basic_[position] % size_;
        if (is_row(pair)) {
          status_[pair] = BasisStatus::basic;
        } else {
          set_nonbasic(pair, BasisStatus::free, resting_value(start, pair));
        }
      }
    }
    compute_basic_values();
  }

  /// An interior point may have drifted far along an unbounded face, where doubles are coarse.
  static double resting_value(const Solution& start, Id column) {
    constexpr double max_resting_value = 1e5;
    const bool is_near =
        start.basis.empty() && column < start.x.size() && std::abs(start.x[column]) < max_resting_value;
    return is_near ? start.x[column] : 0;
  }

  std::vector<Id> factorize() {
    std::vector<const BigLine*> columns(size_);
    std::ranges::transform(basic_, columns.begin(), [&](Id variable) { return &columns_[variable]; });
    return factor_.factorize(columns, context_, work_.limit - work_.done);
  }

  void compute_basic_values() {
    for (const Id variable : basic_) value_[variable] = {};
    std::vector<BigFloat> side(size_);
    std::ranges::transform(cost_, side.begin(), [](const BigFloat& cost) { return -cost; });
    for (Id pair = 0; pair < size_; ++pair) {
      for (const auto& [equation, entry] : columns_[pair]) side[equation] -= entry * value_[pair];
    }
    const std::vector<BigFloat> solved = factor_.solve(std::move(side));
    for (Id position = 0; position < size_; ++position) value_[basic_[position]] = solved[position];
  }

  /// Chooses the covering vector: with a factor of 1, it puts each basic variable within its bounds.
  void shift_to_optimality() {
    std::vector<BigFloat> shift(size_);
    for (const Id variable : basic_) {
      const auto [lower, upper] = bounds_of(variable);
      BigFloat& value = value_[variable];
      BigFloat inside = lower ? std::max(value, *lower) : value;
      if (upper) inside = std::min(inside, *upper);
      if (inside != lower && inside != upper) continue;
      BigFloat margin =
          inside == value ? BigFloat(tie_breaking_shift) * (BigFloat(1) + abs(value)) : abs(inside - value);
      if (lower && upper) margin = std::min(margin, (*upper - *lower) * BigFloat(0.25));
      inside += margin * BigFloat((1 + random_.fraction()) * (inside == lower ? 1 : -1));
      for (const auto& [equation, entry] : columns_[variable]) shift[equation] += entry * (value - inside);
      value = inside;
    }
    for (Id equation = 0; equation < size_; ++equation) {
      if (!shift[equation].is_zero()) columns_[shift_].push_back({equation, shift[equation]});
    }
    value_[shift_] = BigFloat(1);
  }

  /// By position: how much each basic variable falls with a unit of the move.
  std::vector<BigFloat> fall_along(const Move& move) {
    std::vector<BigFloat> column(size_);
    for (const auto& [equation, entry] : columns_[move.variable])
      column[equation] = move.direction > 0 ? entry : -entry;
    return factor_.solve(std::move(column));
  }

  /// Of ties, the shift goes first, since that ends the path. The others are drawn by lot, so that no cycle can last.
  std::optional<Block> ratio_test(const Move& move, const std::vector<BigFloat>& fall) {
    std::optional<Block> first;
    Id ties = 0;
    const auto consider = [&](Id variable, Id position, const BigFloat& rate) {
      const bool rises = rate.sign() < 0;
      const Bound bound = rises ? bounds_of(variable).upper : bounds_of(variable).lower;
      if (!bound) return;
      const BigFloat room = rises ? *bound - value_[variable] : value_[variable] - *bound;
      const Block block{variable, position, rises, std::max(room, BigFloat()), abs(rate)};
      const auto order = first ? block.room * first->rate <=> first->room * block.rate : std::strong_ordering::less;
      work_.done += 4;
      if (std::is_gt(order)) return;
      ties = std::is_lt(order) ? 1 : ties + 1;
      if (ties == 1 || variable == shift_ || (first->variable != shift_ && random_.below(ties) == 0)) first = block;
    };
    if (move.variable < size_ || move.variable == shift_) consider(move.variable, no_id, BigFloat(-move.direction));
    for (Id position = 0; position < size_; ++position) {
      if (!fall[position].is_zero()) consider(basic_[position], position, fall[position]);
    }
    return first;
  }

  void advance(const Move& move, std::vector<BigFloat> fall, const Block& block) {
    const BigFloat step = block.room * block.rate.inverse();
    for (Id position = 0; position < size_; ++position) value_[basic_[position]] -= step * fall[position];
    value_[move.variable] += move.direction > 0 ? step : -step;
    if (move.variable < size_) status_[move.variable] = BasisStatus::basic;
    if (block.variable < size_) {
      set_nonbasic(block.variable, block.at_upper ? BasisStatus::at_upper : BasisStatus::at_lower, 0);
    } else {
      value_[block.variable] = {};
    }
    if (block.position == no_id) return;
    if (move.direction < 0) std::ranges::transform(fall, fall.begin(), std::negate());
    factor_.update(block.position, fall);
    basic_[block.position] = move.variable;
  }

  /// The complementary pivot rule.
  [[nodiscard]] Move complement_of(const Block& left) const {
    return {left.variable < size_ ? dual_of(left.variable) : left.variable - size_, left.at_upper ? -1 : 1};
  }

  static std::vector<double> to_doubles(const std::vector<BigFloat>& numbers, Id first, Id count) {
    std::vector<double> doubles(count);
    std::ranges::transform(std::span(numbers).subspan(first, count), doubles.begin(), &BigFloat::to_double);
    return doubles;
  }

  [[nodiscard]] Solution with_basis(Status status) const {
    const auto first_row = status_.begin() + problem_.column_count();
    return {.status = status, .basis = {{status_.begin(), first_row}, {first_row, status_.end()}}};
  }

  /// If the shift can fall no further, either the primal part of the ray improves the objective, or its dual part is a
  /// Farkas certificate.
  [[nodiscard]] Solution ray_along(const Move& move, const std::vector<BigFloat>& fall) const {
    std::vector<BigFloat> ray(value_.size());
    ray[move.variable] = BigFloat(move.direction);
    for (Id position = 0; position < size_; ++position) ray[basic_[position]] = -fall[position];
    const bool improves = std::inner_product(cost_.begin(), cost_.end(), ray.begin(), BigFloat()).sign() < 0;
    Solution solution = with_basis(improves ? Status::unbounded : Status::infeasible);
    if (improves) {
      solution.ray = to_doubles(ray, 0, problem_.column_count());
    } else {
      solution.farkas = to_doubles(ray, dual_of(problem_.column_count()), problem_.row_count());
      solution.long_farkas =
          to_long_decimals(std::span(ray).subspan(dual_of(problem_.column_count()), problem_.row_count()));
    }
    return solution;
  }

  Solution optimum() {
    compute_basic_values();
    for (Id pair = 0; pair < size_; ++pair) {
      if (status_[pair] != BasisStatus::basic && bounds_[pair].is_point())
        status_[pair] = value_[dual_of(pair)].sign() < 0 ? BasisStatus::at_upper : BasisStatus::at_lower;
    }
    Solution solution = with_basis(Status::optimal);
    solution.x = to_doubles(value_, 0, problem_.column_count());
    solution.y = to_doubles(value_, dual_of(problem_.column_count()), problem_.row_count());
    BigFloat objective(problem_.constant);
    const BigFloat half(0.5);
    for (Id j = 0; j < problem_.column_count(); ++j) {
      BigFloat slope = cost_[j];
      for (const auto& [k, entry] : columns_[j]) {
        if (!is_row(k)) slope += half * entry * value_[k];
      }
      objective += slope * value_[j];
    }
    solution.objective = objective.to_double();
    return solution;
  }

  const Problem& problem_;
  Context& context_;
  LemkeWork& work_;
  Id size_;   ///< The number of pairs, and of equations.
  Id shift_;  ///< The variable that is the factor of the shift.
  std::vector<BigLine> columns_;
  std::vector<BigFloat> value_;
  std::vector<BigFloat> cost_;
  std::vector<Interval> bounds_;
  /// Of the primal variables. A `free` one rests between its bounds, so its dual must be 0.
  std::vector<BasisStatus> status_;
  std::vector<Id> basic_;
  BigFactor factor_;
  Random random_{1};
};

Solution follow_path(const Problem& problem, const Solution& start, Context& context, LemkeWork& work) {
  work.done += conversion_work * (std::int64_t{problem.columns.nonzeros()} + problem.hessian.nonzeros());
  if (work.done > work.limit) return {.status = Status::limit};
  return unless_stopped([&] { return Lemke(problem, context, work).run(start); })
      .value_or(Solution{.status = Status::limit});
}

}  // namespace

bool is_in_range_for_lemke(const Problem& problem) {
  constexpr double max_range = 1e60;
  Magnitudes costs;
  Magnitudes coefficients;
  for (Id j = 0; j < problem.column_count(); ++j) {
    costs.add(problem.cost[j]);
    for (const auto [i, a] : problem.columns[j]) coefficients.add(a);
  }
  return costs.range() * coefficients.range() <= max_range;
}

Solution solve_by_lemke(const Problem& problem, const Solution& start, Context& context, LemkeWork& work) {
  // Without costs every basis is dual feasible, which makes for a far shorter way to a proof of infeasibility.
  if (start.status == Status::infeasible) {
    Solution point = follow_path(without_objective(problem), start, context, work);
    if (point.status != Status::optimal) return point;
  }
  Solution solution = follow_path(problem, start, context, work);
  if (solution.status != Status::unbounded) return solution;
  Solution point = follow_path(without_objective(problem), solution, context, work);
  if (point.status != Status::optimal) return point;
  solution.x = std::move(point.x);
  return solution;
}

}  // namespace netopt::lp
