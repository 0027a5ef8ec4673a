#include <netopt/lp/expression.hpp>

#include <utility>

namespace netopt {
namespace {

/// By position, since `from` may be `terms` itself.
template <class AnyTerm>
void append(std::vector<AnyTerm>& terms, const std::vector<AnyTerm>& from, double factor) {
  for (std::size_t i = 0, count = from.size(); i < count; ++i) {
    terms.push_back(from[i]);
    terms.back().coefficient *= factor;
  }
}

}  // namespace

Expression& Expression::operator+=(const Expression& other) {
  append(terms, other.terms, 1);
  constant += other.constant;
  return *this;
}

Expression& Expression::operator-=(const Expression& other) {
  append(terms, other.terms, -1);
  constant -= other.constant;
  return *this;
}

Expression& Expression::operator*=(double factor) {
  for (Term& term : terms) term.coefficient *= factor;
  constant *= factor;
  return *this;
}

Expression operator+(Expression left, const Expression& right) { return std::move(left += right); }
Expression operator-(Expression left, const Expression& right) { return std::move(left -= right); }
Expression operator-(Expression expression) { return std::move(expression *= -1); }
Expression operator*(double factor, Expression expression) { return std::move(expression *= factor); }
Expression operator*(Expression expression, double factor) { return std::move(expression *= factor); }

Expression operator/(Expression expression, double divisor) {
  for (Term& term : expression.terms) term.coefficient /= divisor;
  expression.constant /= divisor;
  return expression;
}

QuadraticExpression& QuadraticExpression::operator+=(const QuadraticExpression& other) {
  linear += other.linear;
  append(terms, other.terms, 1);
  return *this;
}

QuadraticExpression& QuadraticExpression::operator*=(double factor) {
  linear *= factor;
  for (QuadraticTerm& term : terms) term.coefficient *= factor;
  return *this;
}

QuadraticExpression operator*(const Expression& left, const Expression& right) {
  QuadraticExpression product{.linear = left * right.constant + (right - right.constant) * left.constant};
  for (const Term& first : left.terms) {
    for (const Term& second : right.terms) {
      product.terms.push_back({first.column, second.column, first.coefficient * second.coefficient});
    }
  }
  return product;
}

QuadraticExpression operator+(QuadraticExpression left, const QuadraticExpression& right) {
  return std::move(left += right);
}
QuadraticExpression operator+(QuadraticExpression left, const Expression& right) {
  return std::move(left += {.linear = right});
}
QuadraticExpression operator+(const Expression& left, QuadraticExpression right) { return std::move(right) + left; }
QuadraticExpression operator-(QuadraticExpression left, QuadraticExpression right) {
  return std::move(left += right *= -1);
}
QuadraticExpression operator-(QuadraticExpression left, const Expression& right) { return std::move(left) + -right; }
QuadraticExpression operator-(const Expression& left, QuadraticExpression right) { return -std::move(right) + left; }
QuadraticExpression operator-(QuadraticExpression expression) { return std::move(expression *= -1); }
QuadraticExpression operator*(double factor, QuadraticExpression expression) { return std::move(expression *= factor); }
QuadraticExpression operator*(QuadraticExpression expression, double factor) { return std::move(expression *= factor); }
QuadraticExpression operator/(QuadraticExpression expression, double divisor) {
  return std::move(expression *= 1 / divisor);
}

Constraint between(double lower, Expression expression, double upper) {
  // An open side stays open, even against a constant that is infinite.
  return {.terms = std::move(expression.terms),
          .lower = lower == -infinity ? lower : lower - expression.constant,
          .upper = upper == infinity ? upper : upper - expression.constant};
}

Constraint operator<=(Expression left, const Expression& right) {
  return between(-infinity, std::move(left -= right), 0);
}
Constraint operator>=(Expression left, const Expression& right) {
  return between(0, std::move(left -= right), infinity);
}
Constraint operator==(Expression left, const Expression& right) { return between(0, std::move(left -= right), 0); }

}  // namespace netopt
