// The way from a program to max c'x, A x <= b, and back.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <netopt/classic/simplex.hpp>

#include "exact/dense.hpp"
#include "program/problem.hpp"

namespace netopt::classic {

struct InequalityForm {
  Rows<Fraction> a{};
  Fractions b{};
  Fractions c{};

  [[nodiscard]] Id row_count() const { return count_of(b); }
  [[nodiscard]] Id dimension() const { return count_of(c); }
  [[nodiscard]] Fraction slack(Id row, const Fractions& x) const { return b[row] - dot(a[row], x); }
  [[nodiscard]] bool contains(const Fractions& x) const;

  void add_row(Fractions row, Fraction bound) {
    a.push_back(std::move(row));
    b.push_back(std::move(bound));
  }
  /// With more variables, which are in no row yet, and with no objective.
  [[nodiscard]] InequalityForm widened(Id more) const;
};

/// What a method has found out. Two of these settle a problem, or one if it shows that the problem is empty.
struct Certificates {
  /// A x <= b.
  std::optional<Fractions> x{};
  /// y'A = c' and y >= 0. With an x, both are optimal.
  std::optional<Fractions> y{};
  /// A d <= 0 and c'd > 0.
  std::optional<Fractions> ray{};
  /// y'A = 0, y >= 0 and y'b < 0.
  std::optional<Fractions> farkas{};
  /// If nothing is settled: `limit` or `failed`, and why.
  Status unsettled = Status::failed;
  std::string message{};
};

struct SizeLimit {
  std::string_view method;
  std::size_t variables;
  std::size_t inequalities;
  std::string_view better;
};

inline constexpr SizeLimit exact_limit{"a method in exact fractions", 60, 300, "the default method"};

/// Throws `InvalidInput` past the limit.
void require_size(const SizeLimit& limit, std::size_t variables, std::size_t inequalities);

enum class Reading : std::uint8_t { as_primal, as_written };

class ProgramForm {
 public:
  /// Integers and quadratic terms are passed over.
  ProgramForm(const Program& program, Reading reading, const SizeLimit& limit);

  [[nodiscard]] const InequalityForm& form() const { return form_; }
  [[nodiscard]] bool is_dual() const { return is_dual_; }
  /// The program's objective at a point with this c'x. Not for the dual form.
  [[nodiscard]] Fraction objective(const Fraction& value) const { return constant_ + sign_ * value; }
  [[nodiscard]] lp::Solution restore(const Certificates& certificates) const;

 private:
  void add_sides(const Fractions& row, double lower, double upper, Id origin);
  [[nodiscard]] std::vector<double> by_row(const Fractions& multipliers) const;

  struct Side {
    Id row;  // `no_id` for a column's bound.
    bool is_lower;
  };

  InequalityForm form_;
  std::vector<Side> sides_;
  std::size_t row_count_;
  bool is_dual_;
  Fraction sign_;
  Fraction constant_;
};

/// The least positive number that makes all of these whole.
Fraction common_denominator(const Fractions& numbers);

}  // namespace netopt::classic
