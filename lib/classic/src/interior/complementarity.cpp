// Plain primal-dual path following on a monotone linear complementarity problem (Kojima, Mizuno and Yoshise, 1989),
// with a finish by projection on the optimal face (Ye, 1992). Linear and quadratic programs are the complementarity
// problems of their KKT conditions. A step takes one dense factorization, in O(n^3).
//
// The target is halved whenever the point is near it, which is bolder than the short steps of the polynomial bound.
#include "interior/complementarity.hpp"

#include <fmt/format.h>

#include <Eigen/Cholesky>
#include <Eigen/QR>
#include <cmath>

#include <netopt/core/error.hpp>

namespace netopt::classic {
namespace {

/// A damped step goes this share of the way to the boundary.
constexpr double boundary_share = 0.99;
/// The second try at a finish takes both sides of a pair for 0, unless one is this multiple of the other.
constexpr double degenerate_pair_margin = 1000;
/// Each pass drops the variables that came out negative. The last only solves again.
constexpr int finish_passes = 4;
/// A finish must meet the equations to this share of their terms.
constexpr double finish_tolerance = 1e-12;
/// M + M' may be indefinite by this share of M, since it is often singular.
constexpr double monotonicity_tolerance = 1e-10;

using Eigen::MatrixXd;
using Eigen::VectorXd;
using Position = Eigen::Index;

void require_few(std::size_t unknowns) {
  constexpr std::size_t most = 400;
  if (unknowns <= most) return;
  throw InvalidInput(fmt::format(
      "path-following takes up to {} variables and multipliers, but there are {}: use interior-point", most, unknowns));
}

std::vector<double> listed(const VectorXd& vector) { return {vector.begin(), vector.end()}; }

/// The shortest solution, since dependent equations and several optima both make the matrix singular.
VectorXd solve_least(const MatrixXd& matrix, const VectorXd& right) {
  const VectorXd size = matrix.cwiseAbs().rowwise().maxCoeff();
  const VectorXd scale = (size.array() > 0).select(size.cwiseInverse(), 1);
  return MatrixXd(scale.asDiagonal() * matrix).completeOrthogonalDecomposition().solve(scale.cwiseProduct(right));
}

class PathFollower {
 public:
  PathFollower(MatrixXd m, VectorXd q, VectorXd is_signed)
      : m_(std::move(m)),
        q_(std::move(q)),
        signed_(std::move(is_signed)),
        shift_(VectorXd::Zero(q_.size())),
        y_(signed_),
        t_(signed_) {}

  ComplementarityResult run(const PathOptions& options, const Observer<PathStep>& observer, Context& context) {
    if (const bool is_valid =
            options.first_tau > 0 && options.final_tau > 0 && options.closeness >= 0 && options.theta >= 0;
        !is_valid)
      throw InvalidInput("tau must be above 0, and closeness and theta not below 0");
    ComplementarityResult found = follow(options, observer, context);
    if (found.status != Status::failed) return found;
    // Without an interior there is no central path. There is one once q is moved, by as much less as tau falls.
    y_ = t_ = signed_;
    shift_ = (t_ - m_ * y_ - q_) / options.first_tau;
    return follow(options, observer, context);
  }

 private:
  ComplementarityResult follow(const PathOptions& options, const Observer<PathStep>& observer, Context& context) {
    constexpr int max_steps_at_one_tau = 100;
    constexpr double min_tau = 1e-18;
    double tau = options.first_tau;
    for (int steps = 0; tau >= options.final_tau || !(finish(1) || finish(degenerate_pair_margin)); ++steps) {
      if (context.must_stop()) return {.status = Status::limit, .message = std::string(context.stop_reason())};
      if (steps == max_steps_at_one_tau || tau < min_tau || !y_.allFinite())
        return {.message = "the central path was lost, as it is if there is no solution"};
      const double length = newton_step(tau, options.damped);
      const double deviation =
          signed_.size() == 0 ? 0 : (y_.cwiseProduct(t_) - tau * signed_).lpNorm<Eigen::Infinity>();
      context.count_iterations(1);
      if (observer) observer({tau, listed(y_), listed(t_), deviation, length});
      if (deviation > std::max(options.closeness, options.theta * y_.dot(t_))) continue;
      tau /= 2;
      steps = 0;
    }
    return {.status = Status::optimal, .y = listed(y_), .t = listed(t_)};
  }

  /// With dt eliminated, the system is (Y M + T) dy = tau - Y (M y + q), and for a free y it is M dy = -(M y + q).
  double newton_step(double tau, bool damped) {
    if (y_.size() == 0) return 1;
    const VectorXd q = q_ + tau * shift_;
    const VectorXd weight = (signed_.array() > 0).select(y_, 1);
    MatrixXd system = weight.asDiagonal() * m_;
    system.diagonal() += t_;
    const VectorXd dy = solve_least(system, tau * signed_ - weight.cwiseProduct(m_ * y_ + q));
    const VectorXd dt = signed_.cwiseProduct(m_ * (y_ + dy) + q) - t_;
    double length = 1;
    for (Position i = 0; damped && i < y_.size(); ++i) {
      if (signed_[i] > 0 && dy[i] < 0) length = std::min(length, boundary_share * y_[i] / -dy[i]);
      if (dt[i] < 0) length = std::min(length, boundary_share * t_[i] / -dt[i]);
    }
    y_ += length * dy;
    t_ += length * dt;
    return length;
  }

  /// Takes the smaller of each pair to be 0, or both if neither is `margin` times the other, and moves to the nearest
  /// point at which that holds.
  bool finish(double margin) {
    std::vector<Position> kept;
    std::vector<Position> tight;
    for (Position i = 0; i < y_.size(); ++i) {
      if (signed_[i] == 0 || y_[i] > margin * t_[i]) kept.push_back(i);
      if (signed_[i] == 0 || margin * y_[i] > t_[i]) tight.push_back(i);
    }
    VectorXd y = VectorXd::Zero(y_.size());
    for (const Position i : kept) y[i] = y_[i];
    // A pair that tends to 0 on both sides may have been taken the wrong way.
    const auto is_negative = [&](Position i) { return signed_[i] > 0 && y[i] < 0; };
    for (int pass = 0; pass < finish_passes && !kept.empty(); ++pass) {
      const std::span columns(kept);
      const std::span rows(tight);
      y(columns) -= solve_least(m_(rows, columns), VectorXd(m_ * y + q_)(rows));
      for (auto* list : {&kept, &tight}) {
        if (pass < finish_passes - 1) std::erase_if(*list, is_negative);
      }
      y = (signed_.array() > 0).select(y.cwiseMax(0), y);
    }
    const VectorXd exact = m_ * y + q_;
    VectorXd t = exact.cwiseMax(0);
    for (const Position i : tight) t[i] = 0;
    const VectorXd terms = m_.cwiseAbs() * y.cwiseAbs() + q_.cwiseAbs();
    if (!((t - exact).array().abs() <= finish_tolerance * (1 + terms.array())).all()) return false;
    y_ = y;
    t_ = t;
    return true;
  }

  MatrixXd m_;
  VectorXd q_;
  /// 1 where y has a sign, and 0 where it is free.
  VectorXd signed_;
  VectorXd shift_;
  VectorXd y_;
  VectorXd t_;
};

/// sign * a'x >= sign * bound, for a row or for the bound of a column.
struct Condition {
  Id index;
  bool is_row;
  double sign;
  double bound;
  bool is_equation;
};

std::vector<Condition> conditions_of(const lp::Problem& problem) {
  std::vector<Condition> conditions;
  const auto add = [&](Id index, bool is_row, double lower, double upper) {
    if (std::isfinite(lower)) conditions.push_back({index, is_row, 1, lower, lower == upper});
    if (std::isfinite(upper) && lower != upper) conditions.push_back({index, is_row, -1, upper, false});
  };
  for (Id i = 0; i < problem.row_count(); ++i) add(i, true, problem.row_lower[i], problem.row_upper[i]);
  for (Id j = 0; j < problem.column_count(); ++j)
    add(j, false, problem.lower[j] == 0 ? -infinity : problem.lower[j], problem.upper[j]);
  return conditions;
}

}  // namespace

lp::Solution solve_by_path_following(const lp::Problem& problem, const PathOptions& options,
                                     const Observer<PathStep>& observer, Context& context) {
  const std::vector<Condition> conditions = conditions_of(problem);
  const Id n = problem.column_count();
  const Id size = n + count_of(conditions);
  require_few(size);

  // M = [H -A'; A 0] and q = (c, -b).
  MatrixXd m = MatrixXd::Zero(size, size);
  VectorXd q(size);
  VectorXd is_signed(size);
  for (Id j = 0; j < n; ++j) {
    q[j] = problem.cost[j];
    is_signed[j] = problem.lower[j] == 0 ? 1 : 0;
    if (!problem.is_quadratic()) continue;
    for (const auto [k, h] : problem.hessian[j]) m(j, k) = h;
  }
  const lp::SparseMatrix rows = problem.columns.transposed(problem.row_count());
  for (Id k = n; const Condition& condition : conditions) {
    if (condition.is_row) {
      for (const auto [j, a] : rows[condition.index]) m(k, j) = condition.sign * a;
    } else {
      m(k, condition.index) = condition.sign;
    }
    m.col(k).head(n) = -m.row(k).head(n).transpose();
    q[k] = -condition.sign * condition.bound;
    is_signed[k++] = condition.is_equation ? 0 : 1;
  }

  const ComplementarityResult found = PathFollower(m, q, is_signed).run(options, observer, context);
  lp::Solution solution{.status = found.status, .message = found.message};
  if (found.status != Status::optimal) return solution;
  solution.x.assign(found.y.begin(), found.y.begin() + n);
  solution.y.resize(problem.row_count());
  for (Id k = n; const Condition& condition : conditions) {
    if (condition.is_row) solution.y[condition.index] += condition.sign * found.y[k++];
  }
  return solution;
}

ComplementarityResult follow_path(const ComplementarityProblem& problem, const PathOptions& options,
                                  const Limits& limits, const Observer<PathStep>& observer) {
  require_few(problem.q.size());
  const Id size = count_of(problem.q);
  const auto fits = [&](const auto& list) { return list.size() == size; };
  if (!fits(problem.matrix) || !std::ranges::all_of(problem.matrix, fits) ||
      !(problem.free.empty() || fits(problem.free)))
    throw InvalidInput(
        fmt::format("q has {} entries, so each row and column of the matrix and `free` need as many", size));
  MatrixXd m(size, size);
  VectorXd is_signed(size);
  for (Id i = 0; i < size; ++i) {
    m.row(i) = VectorXd::Map(problem.matrix[i].data(), size);
    is_signed[i] = problem.free.empty() || !problem.free[i] ? 1 : 0;
  }
  const VectorXd q = VectorXd::Map(problem.q.data(), size);
  if (!m.allFinite() || !q.allFinite()) throw InvalidInput("the matrix and q must be finite");
  MatrixXd symmetric = m + m.transpose();
  symmetric.diagonal().array() += monotonicity_tolerance * m.norm() + std::numeric_limits<double>::min();
  if (symmetric.llt().info() != Eigen::Success)
    throw InvalidInput("the problem is not monotone: y'M y can be negative");

  Context context(limits);
  ComplementarityResult result = PathFollower(m, q, is_signed).run(options, observer, context);
  result.iterations = context.iterations();
  return result;
}

}  // namespace netopt::classic
