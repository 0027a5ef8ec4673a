// A sum as if in twice the precision of a double: Sum2 of Ogita, Rump and Oishi (2005), which keeps the error of each
// addition by Knuth's TwoSum.
#pragma once

namespace netopt {

class CompensatedSum {
 public:
  void add(double term) { low_ += add_to_high(term); }
  /// For a term that has itself been rounded, and has lost `lost` by that.
  void add(double term, double lost) { low_ += lost + add_to_high(term); }

  [[nodiscard]] double total() const { return high_ + low_; }
  /// The total less a finite number, without rounding the total first.
  [[nodiscard]] double minus(double number) const { return (high_ - number) + low_; }

 private:
  /// Returns the error of the addition.
  double add_to_high(double term) {
    const double sum = high_ + term;
    const double taken = sum - high_;
    const double error = (high_ - (sum - taken)) + (term - taken);
    high_ = sum;
    return error;
  }

  double high_ = 0;
  double low_ = 0;
};

}  // namespace netopt
