// The ellipsoid method as Khachiyan (1979) proved it polynomial: whole data, central cuts, and fixed point with enough
// places. For n variables and data of L bits it makes O(n^2 L) cuts, on numbers of O(n L) bits.
#include <fmt/format.h>

#include <netopt/core/error.hpp>

#include "ellipsoid/ellipsoid_method.hpp"
#include "support/big_integer.hpp"

namespace netopt::classic {
namespace {

/// The proof needs so many binary places for each unit of n L.
constexpr Id places_per_size = 38;
/// Of n L. The numbers then have tens of thousands of bits.
constexpr std::uint64_t max_khachiyan_size = 1000;

using Integers = std::vector<BigInteger>;

/// Newton's iteration. Boost's own square root goes bit by bit.
BigInteger square_root(const BigInteger& square) {
  BigInteger root = BigInteger(1) << (msb(square) / 2 + 1);
  for (BigInteger next = (root + square / root) >> 1; next < root; next = (root + square / root) >> 1) root = next;
  return root;
}

class Khachiyan {
 public:
  explicit Khachiyan(const InequalityForm& form)
      : dimension_(form.dimension()), n_(std::max<Id>(2, dimension_)), centre_(n_) {
    const Id m = form.row_count();
    length_ = 4 + 2 * m * (n_ + 1);
    const auto measure = [&](const BigInteger& number) {
      length_ += number == 0 ? 0 : static_cast<Id>(msb(abs(number)));
    };
    for (const Id count : {m, n_}) measure(count);
    for (Id i = 0; i < m; ++i) {
      Fractions row = form.a[i];
      row.resize(n_);
      row.push_back(form.b[i]);
      Integers& whole = a_.emplace_back();
      for (const Fraction& entry : scaled(row, common_denominator(row)))
        measure(whole.emplace_back(FractionParts::top(entry)));
      b_.push_back(whole.back());
      whole.pop_back();
    }
    if (std::uint64_t{n_} * length_ > max_khachiyan_size) {
      throw InvalidInput(
          fmt::format("khachiyan takes up to 1000 for the variables times the bits of the data, but they "
                      "are {} and {}: use sliding-objective",
                      n_, length_));
    }
    places_ = places_per_size * n_ * length_;
    for (Id j = 0; j < n_; ++j) shape_.push_back(unit_vector(n_, j, BigInteger(1) << (2 * length_ + places_)));
  }

  KhachiyanResult run(const Observer<EllipsoidStep>& observer, Context& context) {
    KhachiyanResult result{
        .end = EllipsoidEnd::empty, .length = length_, .most_cuts = std::int64_t{6} * n_ * (n_ + 1) * length_};
    if (observer) observer(step({}));
    for (; result.cuts < result.most_cuts; ++result.cuts) {
      Id row = 0;
      while (row < b_.size() && excess(row) <= 0) ++row;
      if (row == b_.size() || context.must_stop()) {
        result.end = row == b_.size() ? EllipsoidEnd::found : EllipsoidEnd::limit;
        break;
      }
      if (!cut(row)) break;
      context.count_iterations(1);
      if (observer) observer(step(Inequality(row)));
    }
    if (result.end == EllipsoidEnd::found) result.point = fractions(centre_, places_);
    return result;
  }

 private:
  /// Over the bound, loosened by 2^-L.
  [[nodiscard]] BigInteger excess(Id row) const {
    return dot(a_[row], centre_) - b_[row] * (BigInteger(1) << places_) - (BigInteger(1) << (places_ - length_));
  }

  /// False if the whole ellipsoid violates the row.
  bool cut(Id row) {
    const BigInteger one = BigInteger(1) << places_;
    Integers g(n_);
    for (Id j = 0; j < n_; ++j) g[j] = dot(shape_[j], a_[row]);
    const BigInteger square = dot(g, a_[row]);
    const BigInteger half_width = square > 0 ? square_root(square << places_) : 0;
    if (excess(row) > half_width) return false;
    for (BigInteger& entry : g) entry = entry * one / half_width;
    for (Id i = 0; i < n_; ++i) {
      centre_[i] -= g[i] / (n_ + 1);
      // This delta is a little above n^2 / (n^2 - 1), which absorbs the rounding.
      for (Id j = 0; j <= i; ++j)
        shape_[j][i] = shape_[i][j] =
            (shape_[i][j] - 2 * g[i] * g[j] / one / (n_ + 1)) * (2 * n_ * n_ + 3) / (2 * n_ * n_);
    }
    return true;
  }

  [[nodiscard]] Fractions fractions(const Integers& numbers, Id places) const {
    Fractions exact(dimension_);
    for (Id j = 0; j < dimension_; ++j)
      exact[j] = FractionParts::join(numbers[j] / (BigInteger(1) << (places_ - places)), BigInteger(1) << places);
    return exact;
  }

  [[nodiscard]] EllipsoidStep step(std::optional<Inequality> row) const {
    EllipsoidStep now{.centre = to_doubles(fractions(centre_, 4 * length_)), .row = row};
    for (Id j = 0; j < dimension_; ++j) now.shape.push_back(to_doubles(fractions(shape_[j], 4 * length_)));
    return now;
  }

  Id dimension_;
  Id n_;
  Id length_ = 0;
  Id places_ = 0;
  Rows<BigInteger> a_;
  Integers b_;
  Integers centre_;
  Rows<BigInteger> shape_;
};

}  // namespace

KhachiyanResult khachiyan(const InequalityForm& form, const Observer<EllipsoidStep>& observer, Context& context) {
  return Khachiyan(form).run(observer, context);
}

KhachiyanResult khachiyan(const Program& program, const Limits& limits, const Observer<EllipsoidStep>& observer) {
  Context context(limits);
  return khachiyan(ProgramForm(program, Reading::as_primal, ellipsoid_limit).form(), observer, context);
}

}  // namespace netopt::classic
