#include <cmath>
#include <random>

#include "testing.hpp"

namespace netopt {
namespace {

TEST_CASE("fractions are exact, and in lowest terms") {
  CHECK(Fraction(0.1) + 0.2 - 0.3 == 0);
  CHECK((Fraction(6) / -8).to_string() == "-3/4");
  CHECK((Fraction(-1) / 19).floor() == -1);
  CHECK(Fraction(-3).floor() == -3);
  CHECK(Fraction(1e40) / 3 * 3 - 1 < Fraction(1e40));
  CHECK(Fraction(Decimal(-(Int128{1} << 100))).to_string() == "-1267650600228229401496703205376");
  CHECK(mentions(refusal([] { return Fraction(1) / 0; }), "divided by 0"));
}

TEST_CASE("a fraction becomes the nearest double") {
  std::mt19937_64 random(1);
  for (int i = 0; i < 2000; ++i) {
    const auto top = static_cast<std::int64_t>(random() >> 11) - (std::int64_t{1} << 52);
    const auto bottom = static_cast<std::int64_t>(random() >> (11 + i % 50)) + 1;
    CHECK((Fraction(top) / bottom).to_double() == static_cast<double>(top) / static_cast<double>(bottom));
  }
}

TEST_CASE("continued fractions find the nearest with a small denominator") {
  const Fraction exact = Fraction(67) / 29;
  CHECK(exact.nearest(1) == 2);
  CHECK(exact.nearest(3) == Fraction(7) / 3);
  CHECK(exact.nearest(13) == Fraction(30) / 13);
  CHECK(Fraction(2.3103).nearest(29) == exact);
  for (int limit = 1; limit < 40; ++limit) {
    const Fraction value = -0.7182818;
    Fraction least = 1;
    for (int q = 1; q <= limit; ++q) least = std::min(least, abs((value * q + 0.5).floor() / q - value));
    CHECK(abs(value.nearest(limit) - value) == least);
  }
}

}  // namespace
}  // namespace netopt
