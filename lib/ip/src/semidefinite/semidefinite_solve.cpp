// The loop around the semidefinite steps: where to start, what a point may prove, and when to take more digits.
#include "semidefinite/semidefinite_solve.hpp"

#include <span>

#include <fmt/format.h>

#include <netopt/core/error.hpp>

#include "semidefinite/steps.hpp"

namespace netopt::sdp {
namespace {

/// Each entry of a diagonal block is a matrix of its own, with about the memory of so many numbers.
constexpr std::size_t diagonal_entry_cost = 10;
/// The start should be larger than a solution, whose size the data only suggests.
constexpr double start_slack_factor = 10;
/// Inverse iteration finds the null space of the Gram matrix in a few rounds, with a shift that is just above its
/// rounding errors and never 0.
constexpr double gram_shift_share = 1e-11;
constexpr double min_gram_norm = 1e-100;
constexpr int inverse_iterations = 3;
/// Blocks up to this order are checked in a moment.
constexpr int quick_check_order = 500;
/// Double-double is affordable up to blocks of this order. The one factorization of the Schur complement counts far
/// less than the many products of a block.
constexpr int double_double_order = 300;
constexpr double schur_work_divisor = 50;
/// A run ends after so many steps, or after fewer without progress. The textbook method's are far shorter.
constexpr int max_steps = 500;
constexpr int stall_steps = 15;
constexpr int plain_stall_steps = 100;
/// Progress is a fall of the error, or of the barrier parameter, to this share of its least value so far.
constexpr double error_progress_factor = 0.9;
constexpr double barrier_progress_factor = 0.5;
/// A point with a greater error has not yet suffered from rounding, so more digits can go on from it.
constexpr double sound_error = 1e-4;
/// Below this, further steps cannot change the answer.
constexpr double min_relative_barrier = 1e-20;
/// The check measures errors in its own way, so points within this multiple of the tolerance are offered to it.
constexpr double claim_tolerances = 10;
/// A ray's gain must be this share of its terms, or it may be a rounding error.
constexpr double min_ray_gain_share = 1e-9;
/// A ray is held to this share of the tolerance, so that it is sure to pass the check.
constexpr double ray_tolerance_share = 0.01;
/// The textbook method's first target for the products, well above those of its start.
constexpr double first_tau = 64;

void require_size(const SemidefiniteProgram& program, SemidefiniteMethod method) {
  const bool is_plain = method == SemidefiniteMethod::path_following;
  const std::size_t most_variables = is_plain ? 200 : 10'000;
  const std::size_t most_rows = is_plain ? 100 : 3'000;
  double entries = 0;
  for (const auto [size, diagonal] : program.blocks())
    entries += static_cast<double>(size) * static_cast<double>(diagonal ? diagonal_entry_cost : size);
  if (program.variable_count() <= most_variables && entries <= static_cast<double>(most_rows * most_rows)) return;
  throw InvalidInput(fmt::format("{} takes up to {} variables, and blocks as large together as one of {} rows{}",
                                 name_of(method), most_variables, most_rows, is_plain ? ": use interior-point" : ""));
}

double norm_of(const std::vector<Entry>& entries) {
  double sum = 0;
  for (const Entry& entry : entries) sum += entry.value * entry.value;
  return std::sqrt(sum);
}

/// Multiples of the identity, which for the predictor-corrector method should be larger than a solution.
Point<double> start_for(const ConicProblem& data, SemidefiniteMethod method) {
  Point<double> start{.x = Vector<double>::Zero(data.cost.size()), .s = {}, .y = {}};
  double order = 0;
  double s = 0;
  Vector<double> squares = start.x;
  for (const Cone& cone : data.cones) {
    order += cone.size;
    s = std::max(s, norm_of(cone.constant));
    for (const Piece& piece : cone.pieces) squares[piece.variable] += std::pow(norm_of(piece.entries), 2);
  }
  const Vector<double> norms = squares.cwiseSqrt();
  s = start_slack_factor * (1 + std::max(s, norms.lpNorm<Eigen::Infinity>())) / std::sqrt(order);
  double y =
      order * std::max(1.0, ((1 + data.cost.array().abs()) / (1 + norms.array())).matrix().lpNorm<Eigen::Infinity>());
  if (method == SemidefiniteMethod::path_following) s = y = 1;
  for (const Cone& cone : data.cones) {
    start.s.emplace_back(s * Matrix<double>::Identity(cone.size, cone.size));
    start.y.emplace_back(y * Matrix<double>::Identity(cone.size, cone.size));
  }
  return start;
}

/// If the matrices are dependent, the part of -c that leaves their sum as it is. Newton's equations then have no
/// solution.
Vector<double> null_space_direction(const ConicProblem& data, Context& context) {
  Matrix<double> gram = evaluated(Matrix<double>::Zero(data.cost.size(), data.cost.size()), context);
  for (const Cone& cone : data.cones) {
    Matrix<double> f = Matrix<double>::Zero(cone.size, cone.size);
    for (const Piece& piece : cone.pieces) {
      add_to(f, 1, piece.entries);
      for (const Piece& other : cone.pieces) {
        gram(other.variable, piece.variable) += inner(other.entries, f);
        context.spend(other.entries.size());
      }
      for (const Entry& entry : piece.entries) f(entry.row, entry.column) = 0;
    }
  }
  const double shift = gram_shift_share * (min_gram_norm + gram.lpNorm<Eigen::Infinity>());
  gram.diagonal().array() += shift;
  const Cholesky<double> factor(gram, context);
  Vector<double> d = -data.cost;
  for (int round = 0; round < inverse_iterations; ++round) d = factor.solve(shift * d);
  return d;
}

Values<Column> values_of(const Vector<double>& x) { return Values<Column>(std::vector<double>(x.begin(), x.end())); }

class Run {
 public:
  Run(const SemidefiniteProgram& program, const Request& request, Context& context)
      : program_(program),
        request_(request),
        context_(context),
        data_{cones_of(program), Vector<double>(program.variable_count())} {
    for (const Column variable : program.variables()) data_.cost[variable.index()] = program.cost(variable);
  }

  SemidefiniteSolution solve() {
    if (auto answer = unless_stopped([&] { return search(); }).value_or(std::nullopt)) return *answer;
    if (Context no_limits; is_quick_to_check()) proved_ = proved_part(best_, no_limits);
    proved_.status = context_.must_stop() ? Status::limit : Status::failed;
    return proved_;
  }

 private:
  std::optional<SemidefiniteSolution> search() {
    if (auto answer = iterate(start_for(data_, request_.method))) return answer;
    if (ray_.empty() && !context_.must_stop()) offer_ray(null_space_direction(data_, context_));
    if (request_.method != SemidefiniteMethod::path_following && can_afford_double_double()) {
      // A run that never came near an optimum has left no sound point but its first.
      for (const Point<double>& from : {last_sound_, start_for(data_, request_.method)}) {
        if (context_.must_stop() || !ray_.empty()) break;
        if (auto answer = iterate(from.cast<DoubleDouble>())) return answer;
      }
    }
    if (!ray_.empty()) {  // With no objective, any feasible point will do.
      data_.cost.setZero();
      if (auto answer = iterate(start_for(data_, request_.method))) return answer;
    }
    return std::nullopt;
  }

  /// Otherwise there is no time to check the best point once a limit is reached, so each is checked as it comes.
  [[nodiscard]] bool is_quick_to_check() const { return dense_work() <= std::pow(quick_check_order, 3); }

  /// With large blocks, even a copy of the point takes its time.
  void spend_on_pass() {
    for (const Cone& cone : data_.cones) context_.spend(std::size_t{cone.size} * cone.size);
  }

  [[nodiscard]] double dense_work() const {
    double work = 0;
    for (const Cone& cone : data_.cones) work += std::pow(cone.size, 3);
    return work;
  }

  [[nodiscard]] SemidefiniteSolution proved_part(const SemidefiniteSolution& point, Context& context) const {
    SemidefiniteSolution part{.status = Status::limit, .objective = point.objective, .value = point.value};
    if (!request_.accepts(part, context)) part = {.status = Status::limit};
    const SemidefiniteSolution with_dual{Status::limit, part.objective, point.bound, part.value, point.dual};
    return request_.accepts(with_dual, context) ? with_dual : part;
  }

  /// Each operation then takes some ten in doubles, and none is vectorized.
  [[nodiscard]] bool can_afford_double_double() const {
    return std::pow(data_.cost.size(), 3) / schur_work_divisor + dense_work() <= std::pow(double_double_order, 3);
  }

  template <class Real>
  std::optional<SemidefiniteSolution> iterate(Point<Real> point) {
    const bool is_plain = request_.method == SemidefiniteMethod::path_following;
    const bool had_ray = !ray_.empty();
    const int patience = is_plain ? plain_stall_steps : stall_steps;
    tau_ = first_tau;
    double least_error = infinity;
    StepLengths lengths;
    for (int steps = 0, idle = 0; steps < max_steps && idle < patience; ++steps, ++idle) {
      spend_on_pass();
      const Measures<Real> now(data_, point);
      spend_on_pass();
      IterationRecord record = now.record(data_);
      record.iteration = context_.iterations();
      record.primal_step = lengths.primal;
      record.dual_step = lengths.dual;
      if (request_.trace && (steps > 0 || record.iteration == 0)) request_.trace(record);

      const double gap =
          std::max(std::abs(record.objective - record.bound), now.gap) / (1 + std::abs(record.objective));
      const double error = std::max({gap, record.primal_residual, record.dual_residual});
      context_.announce(name_of(request_.method), gap);
      const Point<double> plain = point.template cast<double>();
      spend_on_pass();
      if (auto answer = claim(plain, record, now.products.template cast<double>(), error)) return answer;
      if (!had_ray && !ray_.empty()) break;
      if (error < error_progress_factor * least_error || record.barrier < barrier_progress_factor * least_barrier_)
        idle = 0;
      least_barrier_ = steps == 0 ? record.barrier : std::min(least_barrier_, record.barrier);
      least_error = std::min(least_error, error);
      if (steps == 0 || least_error > sound_error) last_sound_ = plain;
      if (context_.must_stop() || record.barrier < min_relative_barrier * (1 + std::abs(record.objective))) break;

      const std::optional<StepLengths> taken = step(point, now);
      if (!taken) break;
      lengths = *taken;
      context_.count_iterations(1);
    }
    return std::nullopt;
  }

  template <class Real>
  std::optional<StepLengths> step(Point<Real>& point, const Measures<Real>& now) {
    if constexpr (std::is_same_v<Real, double>) {
      if (request_.method == SemidefiniteMethod::path_following) return aho_step(data_, point, now, tau_, context_);
    }
    return hkm_step(data_, point, now, context_);
  }

  /// Where there is no optimum, x or Y grows along the proof of that.
  std::optional<SemidefiniteSolution> claim(const Point<double>& point, const IterationRecord& now,
                                            const Vector<double>& products, double error) {
    const double tolerance = request_.tolerance;
    std::vector<SemidefiniteSolution> claims;
    if (ray_.empty() && !(error > best_error_)) {
      best_error_ = error;
      best_ = {Status::optimal, now.objective, now.bound, values_of(point.x), blocks_of(point.y, 1)};
      spend_on_pass();
      if (error <= claim_tolerances * tolerance) claims.push_back(best_);
      if (!is_quick_to_check()) proved_ = proved_part(best_, context_);
    }
    if (now.bound > 0 && products.lpNorm<Eigen::Infinity>() <= tolerance * now.bound)
      claims.push_back({.status = Status::infeasible, .dual = blocks_of(point.y, 1 / now.bound)});
    if (ray_.empty()) offer_ray(point.x);
    if (!ray_.empty() && data_.cost.isZero(0) && now.primal_residual <= tolerance)
      claims.push_back({.status = Status::unbounded, .value = values_of(point.x), .ray = ray_});
    const auto accepted =
        std::ranges::find_if(claims, [&](const auto& each) { return request_.accepts(each, context_); });
    return accepted == claims.end() ? std::nullopt : std::optional(*accepted);
  }

  void offer_ray(const Vector<double>& d) {
    if (const double gain = -data_.cost.dot(d);
        gain > min_ray_gain_share * data_.cost.cwiseAbs().dot(d.cwiseAbs()) && is_ray(d / gain))
      ray_ = values_of(d / gain);
  }

  /// The tolerance is relative to what a variable's matrix has for each unit of its cost.
  [[nodiscard]] bool is_ray(const Vector<double>& d) const {
    double size = infinity;
    for (const Cone& cone : data_.cones) {
      for (const Piece& piece : cone.pieces)
        size = std::min(size, norm_of(piece.entries) / data_.cost.lpNorm<Eigen::Infinity>());
    }
    return std::ranges::all_of(data_.cones, [&](const Cone& cone) {
      Matrix<double> sum = combination(cone, d);
      sum.diagonal().array() += ray_tolerance_share * request_.tolerance * std::min(1.0, size);
      return sum.diagonal().minCoeff() > 0 && Cholesky<double>(sum, context_).is_definite();
    });
  }

  [[nodiscard]] BlockMatrix blocks_of(const std::vector<Matrix<double>>& y, double factor) const {
    BlockMatrix blocks;
    for (auto cone = y.begin(); const auto [size, diagonal] : program_.blocks()) {
      std::vector<double>& entries = blocks.emplace_back();
      for (std::size_t i = 0; i < (diagonal ? size : 1); ++i, ++cone) {
        for (const double entry : std::span(cone->data(), cone->data() + cone->size()))
          entries.push_back(factor * entry);
      }
    }
    return blocks;
  }

  const SemidefiniteProgram& program_;
  const Request& request_;
  Context& context_;
  ConicProblem data_;
  /// From before rounding errors began to matter.
  Point<double> last_sound_;
  double tau_ = first_tau;
  double least_barrier_ = infinity;
  SemidefiniteSolution best_;
  SemidefiniteSolution proved_;
  double best_error_ = infinity;
  Values<Column> ray_;
};

}  // namespace

SemidefiniteSolution solve(const SemidefiniteProgram& program, const Request& request, Context& context) {
  require_size(program, request.method);
  if (program.blocks().empty()) throw InvalidInput("a semidefinite program needs a block");
  return Run(program, request, context).solve();
}

}  // namespace netopt::sdp
