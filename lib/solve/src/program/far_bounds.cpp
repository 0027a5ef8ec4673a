#include "program/far_bounds.hpp"

#include <algorithm>
#include <cmath>

#include "program/program_checks.hpp"

namespace netopt {
namespace {

/// Doubles near this are 1e-7 apart. A row's bound is more often a real budget, so it must be further out.
constexpr double far_column_bound = 1e9;
constexpr double far_row_bound = 1e15;
/// Each round is a whole solve, so the last one takes all bounds.
constexpr int max_relaxed_rounds = 3;

class FarBounds {
 public:
  explicit FarBounds(const Program& program) : program_(program), relaxed_(program) {
    for (const Column column : program.columns()) leave_out(column, program.variable(column), far_column_bound);
    for (const Row row : program.rows()) leave_out(row, program.constraint(row), far_row_bound);
  }

  static bool are_in(const Program& program) {
    return std::ranges::any_of(program.columns(),
                               [&](Column j) { return is_far(program.variable(j), far_column_bound); }) ||
           std::ranges::any_of(program.rows(), [&](Row i) { return is_far(program.constraint(i), far_row_bound); });
  }

  [[nodiscard]] const Program& relaxed() const { return relaxed_; }

  /// Those that the point crosses, or that the ray would meet. False if there are none.
  bool put_back_crossed(const ProgramSolution& found) {
    if (found.value.empty()) return false;
    bool any = false;
    const auto step_of = [&](Column column) { return found.ray.empty() ? 0 : found.ray[column]; };
    const auto put_back = [&](auto key, const auto& given, const auto& now, double value, double step) {
      const double lower = value < given.lower || step < 0 ? given.lower : now.lower;
      const double upper = value > given.upper || step > 0 ? given.upper : now.upper;
      any = any || lower != now.lower || upper != now.upper;
      relaxed_.set_bounds(key, lower, upper);
    };
    for (const Column j : program_.columns())
      put_back(j, program_.variable(j), relaxed_.variable(j), found.value[j], step_of(j));
    for (const Row i : program_.rows()) {
      double step = 0;
      for (const auto [column, coefficient] : program_.constraint(i).terms) step += coefficient * step_of(column);
      put_back(i, program_.constraint(i), relaxed_.constraint(i), found.activity[i], step);
    }
    return any;
  }

 private:
  static std::pair<double, double> near_bounds(const auto& bounded, double far) {
    if (bounded.lower == bounded.upper) return {bounded.lower, bounded.upper};
    return {bounded.lower <= -far ? -infinity : bounded.lower, bounded.upper >= far ? infinity : bounded.upper};
  }
  static bool is_far(const auto& bounded, double far) {
    return near_bounds(bounded, far) != std::pair(bounded.lower, bounded.upper);
  }
  void leave_out(auto key, const auto& bounded, double far) {
    const auto [lower, upper] = near_bounds(bounded, far);
    relaxed_.set_bounds(key, lower, upper);
  }

  const Program& program_;
  Program relaxed_;
};

}  // namespace

ProgramResult solve_without_far_bounds(const Program& program,
                                       const std::function<ProgramResult(const Program&)>& solve) {
  if (!FarBounds::are_in(program)) return solve(program);
  FarBounds bounds(program);
  for (int round = 0; round < max_relaxed_rounds; ++round) {
    ProgramResult found = solve(bounds.relaxed());
    const bool crosses = bounds.put_back_crossed(found);
    if (found.status == Status::limit) {
      if (!found.verified || check_as_convex(program, found).proved) return found;
      return {{{.status = Status::limit}, false, false, found.message, found.method}};
    }
    if (crosses) continue;
    if (found.status != Status::failed && (!found.verified || check_as_convex(program, found).proved)) return found;
    break;
  }
  return solve(program);
}

}  // namespace netopt
