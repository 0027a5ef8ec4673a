// Sums of variables, and what is said about them: `2 * x + y <= 4`.
#pragma once

#include <limits>
#include <vector>

#include <netopt/core/index.hpp>

namespace netopt {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

using Row = Index<struct RowTag>;
using Column = Index<struct ColumnTag>;

/// A column as it stands in expressions, where `x <= y` is a constraint and not a comparison of positions.
class Variable {
 public:
  Variable() = default;
  explicit Variable(Column column) : column_(column) {}
  operator Column() const { return column_; }
  [[nodiscard]] std::uint32_t index() const { return column_.index(); }

 private:
  Column column_;
};

struct Term {
  Column column{};
  double coefficient = 0;

  friend bool operator==(const Term&, const Term&) = default;
};

/// `coefficient * first * second`.
struct QuadraticTerm {
  Column first{};
  Column second{};
  double coefficient = 0;

  friend bool operator==(const QuadraticTerm&, const QuadraticTerm&) = default;
};

/// A column may be in several terms, which then add up.
struct Expression {
  Expression(double value = 0) : constant(value) {}
  Expression(Variable variable) : terms{{variable, 1}} {}

  Expression& operator+=(const Expression& other);
  Expression& operator-=(const Expression& other);
  Expression& operator*=(double factor);

  std::vector<Term> terms{};
  double constant = 0;
};

Expression operator+(Expression left, const Expression& right);
Expression operator-(Expression left, const Expression& right);
Expression operator-(Expression expression);
Expression operator*(double factor, Expression expression);
Expression operator*(Expression expression, double factor);
Expression operator/(Expression expression, double divisor);

/// For objectives only.
struct QuadraticExpression {
  QuadraticExpression& operator+=(const QuadraticExpression& other);
  QuadraticExpression& operator*=(double factor);

  Expression linear{};
  std::vector<QuadraticTerm> terms{};
};

QuadraticExpression operator*(const Expression& left, const Expression& right);
QuadraticExpression operator+(QuadraticExpression left, const QuadraticExpression& right);
QuadraticExpression operator+(QuadraticExpression left, const Expression& right);
QuadraticExpression operator+(const Expression& left, QuadraticExpression right);
QuadraticExpression operator-(QuadraticExpression left, QuadraticExpression right);
QuadraticExpression operator-(QuadraticExpression left, const Expression& right);
QuadraticExpression operator-(const Expression& left, QuadraticExpression right);
QuadraticExpression operator-(QuadraticExpression expression);
QuadraticExpression operator*(double factor, QuadraticExpression expression);
QuadraticExpression operator*(QuadraticExpression expression, double factor);
QuadraticExpression operator/(QuadraticExpression expression, double divisor);

/// `lower <= the sum of the terms <= upper`.
struct Constraint {
  std::vector<Term> terms{};
  double lower = -infinity;
  double upper = infinity;

  friend bool operator==(const Constraint&, const Constraint&) = default;
};

Constraint operator<=(Expression left, const Expression& right);
Constraint operator>=(Expression left, const Expression& right);
Constraint operator==(Expression left, const Expression& right);
Constraint between(double lower, Expression expression, double upper);

}  // namespace netopt
