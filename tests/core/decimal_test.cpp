#include <fmt/format.h>

#include <bit>
#include <cmath>

#include "support/exact_sum.hpp"
#include "support/random.hpp"
#include "support/short_decimal.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

std::string reprinted(std::string_view text) {
  const auto number = Decimal::parse(text);
  return number ? number->to_string() : "refused";
}

TEST_CASE("a double means its shortest decimal") {
  CHECK(Decimal(0.1) + Decimal(0.2) - Decimal(0.3) == 0);
  CHECK(Decimal(0.1) * 3 == Decimal(3, -1));
  CHECK(Decimal(1e22).to_string() == "10000000000000000000000");
  CHECK(Decimal(-0.0).to_string() == "0");
  CHECK_THROWS_AS(static_cast<void>(Decimal(NAN)), InvalidInput);
  CHECK_THROWS_AS(static_cast<void>(Decimal(HUGE_VAL)), InvalidInput);
}

TEST_CASE("every finite double survives the trip through a decimal and its text") {
  Random random(1);
  for (int i = 0; i < 20'000; ++i) {
    const double value = i % 2 == 0 ? std::bit_cast<double>(random.bits()) : random.below(1'000'000) / 1000.0;
    if (!std::isfinite(value)) continue;
    CHECK(Decimal(value).to_double() == value);
    CHECK(std::strtod(Decimal(value).to_string().c_str(), nullptr) == value);
  }
}

TEST_CASE("the shortest decimal of a double is the one that the standard library prints") {
  Random random(2);
  for (int i = 0; i < 100'000; ++i) {
    // Few binary digits make ties and powers of two, and few decimal ones lie at the ends of their intervals.
    const auto binary = static_cast<double>((random.bits() >> (11 + random.below(53))) + 1);
    const double near = i % 2 == 0 ? std::ldexp(binary, static_cast<int>(random.below(120)) - 110)
                                   : (1 + random.below(9999)) / std::pow(10.0, random.below(16));
    for (const double value : {near, -std::nextafter(near, 0.0), std::nextafter(near, HUGE_VAL)}) {
      const Decimal found = Decimal(value).reduced();
      const ShortDecimal printed = printed_decimal(value);
      REQUIRE((found.significand() == printed.digits && found.exponent() == printed.exponent));
    }
  }
}

TEST_CASE("digits of any length are parsed, counted, and rounded to the nearest double") {
  Random random(3);
  for (int i = 0; i < 50'000; ++i) {
    // Every other number lies half way between two doubles, or just beside that.
    const int decimals = static_cast<int>(random.below(i % 2 == 0 ? 32 : 20));
    const Int128 any = ((Int128{random.bits() >> 1} << 64) + random.bits()) >> random.below(127);
    const Int128 half_way = Int128{(random.bits() >> 10) | 1} * power_of_five(decimals % 20) + random.below(3) - 1;
    const Decimal number((i % 3 == 0 ? -1 : 1) * (i % 2 == 0 ? any : half_way), -decimals);
    const std::string text = number.to_string();
    REQUIRE(number.to_double() == std::strtod(text.c_str(), nullptr));
    REQUIRE(Decimal::parse(text) == number);
    REQUIRE(Decimal::parse(fmt::format("{}E{:+03}", number.significand(), -decimals)) == number);
    REQUIRE(digit_count(any) == (any == 0 ? 0 : std::ssize(fmt::to_string(any))));
  }
}

TEST_CASE("decimals are parsed in all usual forms and no others") {
  CHECK(reprinted("+.5") == "0.5");
  CHECK(reprinted("5.") == "5");
  CHECK(reprinted("-001.2500E+3") == "-1250");
  CHECK(reprinted("-1.5e-4") == "-0.00015");
  CHECK(reprinted("12e-40") == "1.2e-39");
  CHECK(reprinted("1.000000000000000000000000000000000000000000000000") == "1");
  CHECK(reprinted("170141183460469231731687303715884105727") == "170141183460469231731687303715884105727");
  for (const char* text : {"", "-", ".", "e5", "1e", "1e+-2", "1.2.3", "--1", "1 ", "0x10", "nan", "inf",
                           "1e9999999999", "170141183460469231731687303715884105729"}) {
    CHECK(reprinted(text) == "refused");
  }
}

TEST_CASE("decimals compare across any difference in size") {
  CHECK(Decimal(1e300) > Decimal(1e-300));
  CHECK(Decimal(-1e300) < Decimal(1e-300));
  CHECK(Decimal(1e-300) > 0);
  CHECK(Decimal(1500, -3) == 1.5);
  CHECK(Decimal(9007199254740993) > Decimal(9007199254740992.0));
}

TEST_CASE("decimal arithmetic throws rather than overflows") {
  const Decimal great(largest<Int128>);
  CHECK_THROWS_AS(great + 1, Overflow);
  CHECK_THROWS_AS(great * 2, Overflow);
  CHECK_THROWS_AS(Decimal(1e30) + Decimal(1e-30), Overflow);
  CHECK_FALSE(great.to_integer());
  CHECK_FALSE(Decimal(2.5).to_integer());
  CHECK(Decimal(2500, -2).to_integer() == 25);
}

TEST_CASE("an exact sum survives terms that no integer holds") {
  const Decimal great(largest<Int128>);
  ExactSum sum;
  sum.add_product(great, great);
  CHECK_FALSE(sum.total().exact);
  CHECK(sum.total().value.to_double() == doctest::Approx(0x1p254));
  sum.add_product(0.25, 3);
  sum.add_product(great, -great);
  CHECK(sum.total().exact);
  CHECK(sum.total().value == 0.75);
}

}  // namespace
}  // namespace netopt
