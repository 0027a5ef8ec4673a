// Linear programs as textbooks treat them: maximize c'x subject to A x <= b, in exact fractions.
// docs/steps.md says how a program gets that form, and how its inequalities are numbered.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <netopt/core/control.hpp>
#include <netopt/core/fraction.hpp>
#include <netopt/lp/program.hpp>

namespace netopt::classic {

/// A row of A x <= b.
using Inequality = Index<struct InequalityTag>;
using Fractions = std::vector<Fraction>;

/// A basis is a largest set of independent inequalities. Its x meets them exactly, and its y is 0 on all others.
struct BasicSolution {
  std::vector<Inequality> basis{};
  Fractions x{};
  Fractions y{};
  /// c'x, which is also y'b.
  Fraction value{};
  bool primal_feasible = false;
  bool primal_degenerate = false;
  bool dual_feasible = false;
  bool dual_degenerate = false;
};

enum class PivotRule : std::uint8_t {
  bland,   ///< The least index, which never cycles.
  greedy,  ///< Dantzig's rule: the most negative dual or slack, which may.
};

/// A basis that a simplex method has reached, and the pivot that leaves it. The last basis has none.
struct SimplexStep : BasicSolution {
  std::optional<Inequality> leaving{};
  std::optional<Inequality> entering{};
  Fraction theta{};
};

/// The problem that the next steps belong to.
enum class Stage : std::uint8_t {
  given,
  feasibility,  ///< An auxiliary one, which yields a feasible point or proves that there is none.
  direction,    ///< An auxiliary one, which yields feasible duals or a direction of endless gain.
};

struct StageStep {
  Stage stage = Stage::given;
  /// For the methods in floating point: the share by which b and c are moved, and the decimal digits to work with.
  double perturbation = 0;
  int digits = 0;
};

/// Whether all rows are equations and all columns only have a lower bound of 0. The simplex methods and `classify` then
/// take the program as the dual, y'A = c', so that inequality i is column i and the solution is y.
bool is_in_dual_form(const Program& program);

/// Throws `InvalidInput` unless the inequalities are a basis.
BasicSolution classify(const Program& program, std::span<const Inequality> basis);

struct PointClass {
  std::vector<Inequality> active{};
  bool feasible = false;
  /// The active inequalities hold a basis. A point that is feasible too is a vertex.
  bool basic = false;
};

/// `point` has a value for each column.
PointClass classify_point(const Program& program, const Fractions& point);

/// The feasible region is the hull of the vertices, plus the cone of the rays, plus the span of the lines. With lines
/// it has no true vertices, and these are those of a section across the lines.
struct Generators {
  std::vector<Fractions> vertices{};
  std::vector<Fractions> rays{};
  std::vector<Fractions> lines{};
  /// False if a limit was reached.
  bool complete = true;
};

/// Tries every basis. Throws `InvalidInput` if there may be more than 100,000.
Generators generators(const Program& program, const Limits& limits = {});

}  // namespace netopt::classic

template <>
struct netopt::Names<netopt::classic::PivotRule> {
  static constexpr std::array values{"bland", "greedy"};
};
