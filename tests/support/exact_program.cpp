#include "exact_program.hpp"

#include <boost/rational.hpp>
#include <cmath>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include <netopt/core/decimal.hpp>

namespace netopt {
namespace {

/// Determinants of such small matrices stay far below 64 bits, so products fit in 128.
using Rational = boost::rational<Int128>;
using Line = std::vector<Rational>;

Rational whole(double value) { return {static_cast<Int128>(value)}; }

/// Each line says that its basic variable is `line[0]` plus the other entries times the nonbasic variables, all of
/// which are at least 0. The last line is to be minimized.
struct Dictionary {
  std::vector<Line> lines;
  std::vector<std::size_t> basic;
  std::vector<std::size_t> nonbasic;

  void pivot(std::size_t leaving, std::size_t entering) {
    Line& solved = lines[leaving];
    const Rational divisor = -std::exchange(solved[entering], -1);
    for (Rational& entry : solved) entry /= divisor;
    for (Line& line : lines) {
      if (&line == &solved) continue;
      const Rational factor = std::exchange(line[entering], 0);
      for (std::size_t k = 0; k < line.size(); ++k) line[k] += factor * solved[k];
    }
    std::swap(basic[leaving], nonbasic[entering]);
  }

  /// False if unbounded. The variable `barred` never enters, and if basic, must stay at 0.
  bool minimize(std::size_t barred) {
    while (true) {
      std::size_t entering = 0;
      for (std::size_t k = 1; k < nonbasic.size(); ++k) {
        const bool is_first = entering == 0 || nonbasic[k] < nonbasic[entering];
        if (lines.back()[k] < 0 && nonbasic[k] != barred && is_first) entering = k;
      }
      if (entering == 0) return true;
      std::optional<std::tuple<Rational, std::size_t, std::size_t>> best;
      for (std::size_t i = 0; i < basic.size(); ++i) {
        if (basic[i] == barred ? lines[i][entering] == 0 : lines[i][entering] >= 0) continue;
        const std::tuple candidate(-lines[i][0] / lines[i][entering], basic[i], i);
        if (!best || candidate < *best) best = candidate;
      }
      if (!best) return false;
      pivot(std::get<2>(*best), entering);
    }
  }
};

}  // namespace

ExactAnswer solve_in_fractions(const Program& program) {
  // Entry 1 is the artificial variable. Then each column is the difference of two variables.
  constexpr std::size_t artificial = 1;
  const std::size_t width = 2 + 2 * program.column_count();
  const auto line_of = [&](double constant, const std::vector<Term>& terms, double sign) {
    Line line(width);
    line[0] = whole(sign * constant);
    for (const auto [column, coefficient] : terms) {
      line[2 + 2 * std::size_t{column.index()}] = whole(sign * coefficient);
      line[3 + 2 * std::size_t{column.index()}] = whole(-sign * coefficient);
    }
    return line;
  };
  Dictionary dictionary;
  for (std::size_t k = 0; k < width; ++k) dictionary.nonbasic.push_back(k);
  const auto require = [&](const Constraint& constraint) {
    for (const auto& [bound, sign] : {std::pair(constraint.lower, 1), std::pair(constraint.upper, -1)}) {
      if (std::isinf(bound)) continue;
      dictionary.basic.push_back(width + dictionary.basic.size());
      dictionary.lines.emplace_back(line_of(-bound, constraint.terms, sign))[artificial] = 1;
    }
  };
  std::vector<Term> costs;
  for (const Column column : program.columns()) {
    require({{{column, 1}}, program.variable(column).lower, program.variable(column).upper});
    costs.push_back({column, program.variable(column).cost});
  }
  for (const Row row : program.rows()) require(program.constraint(row));

  const int sign = program.sense() == Sense::minimize ? 1 : -1;
  std::vector<Line>& lines = dictionary.lines;
  lines.push_back(line_of(program.constant(), costs, sign));
  lines.emplace_back(width)[artificial] = 1;
  std::size_t worst = 0;
  for (std::size_t i = 0; i < dictionary.basic.size(); ++i) worst = lines[i][0] < lines[worst][0] ? i : worst;
  if (!dictionary.basic.empty() && lines[worst][0] < 0) dictionary.pivot(worst, artificial);
  dictionary.minimize(0);
  if (lines.back()[0] > 0) return {.status = Status::infeasible};
  lines.pop_back();
  if (!dictionary.minimize(artificial)) return {.status = Status::unbounded};
  const Rational least = lines.back()[0];
  return {Status::optimal, sign * static_cast<double>(least.numerator()) / static_cast<double>(least.denominator())};
}

}  // namespace netopt
