// What the checkers of paths, maximum flows and selections share. Each is written once, for any `Arithmetic`.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include <netopt/core/error.hpp>

#include "flow/flow_checks.hpp"
#include "support/decimals.hpp"
#include "support/exact_sum.hpp"

namespace netopt {

/// A sum of numbers of the data.
struct DataSum {
  ExactSum::Total total;
  double rounding = 0;  ///< How far a solver's own sum may be off, since it has rounded computed numbers.

  [[nodiscard]] double size() const {
    return std::min(std::abs(total.value.to_double()), std::numeric_limits<double>::max());
  }
};

/// The sum of `datum_of(item)`.
DataSum sum_of(const auto& items, const auto& datum_of) {
  ExactSum sum;
  double rounding = 0;
  for (const auto& item : items) {
    const auto datum = datum_of(item);
    const Decimal number = datum;
    sum.add_product(number, 1);
    if (is_computed(number)) rounding += accumulated_roundoff * std::abs(static_cast<double>(datum));
  }
  return {.total = sum.total(), .rounding = rounding};
}

/// `Value` is Int128 where all numbers are 64-bit integers, and otherwise Decimal. So sums of the evidence are exact.
///
/// With a tolerance, a proof may miss each of its inequalities by the rounding of the datum in it, and by a `slack`.
/// A checker shares the tolerance of the objective out among the inequalities, so their errors cannot add up to more.
template <class Type>
struct Arithmetic {
  using Value = Type;

  double tolerance = 0;

  static Value of(const auto& number) {
    if constexpr (std::same_as<decltype(number), const Decimal&> && std::same_as<Value, Int128>) {
      const auto whole = number.in_units(0);
      if (!whole) throw Overflow(fmt::format("{} is not a whole number of 128 bits", number.to_string()));
      return *whole;
    } else {
      return static_cast<Value>(number);
    }
  }

  template <class Key>
  static auto reader(const Values<Key>& values) {
    if constexpr (std::same_as<Value, Int128>) {
      return [integers = values.integers()](Key key) { return Int128{integers[key.index()]}; };
    } else {
      return [&values](Key key) { return of(values.exact(key)); };
    }
  }

  /// The slack of each of `count` inequalities that bound an objective of this size.
  [[nodiscard]] double share_of(double size, std::size_t count) const {
    return tolerance == 0
               ? 0
               : tolerance * std::min(size, std::numeric_limits<double>::max()) / static_cast<double>(count + 1);
  }

  /// With a tolerance, a sum of terms that are too unlike in size loses its last digits.
  [[nodiscard]] Value sum(const Value& left, const Value& right) const {
    if constexpr (std::same_as<Value, Decimal>) {
      if (tolerance > 0) return rounded_sum(left, right);
    }
    return left + right;
  }

  [[nodiscard]] bool is_above(const Value& evidence, const Value& datum, double slack) const {
    return evidence > datum && !is_near(evidence, datum, slack);
  }
  [[nodiscard]] bool is_below(const Value& evidence, const Value& datum, double slack) const {
    return evidence < datum && !is_near(evidence, datum, slack);
  }

  [[nodiscard]] bool agrees(const Decimal& claimed, const DataSum& found) const {
    if (tolerance == 0) return found.total.exact && claimed == found.total.value;
    return distance(claimed, found.total.value) <= tolerance * found.size() + found.rounding;
  }

  [[nodiscard]] Flaw flaw_in_objective(const std::optional<Decimal>& objective, const DataSum& found) const {
    if (objective && agrees(*objective, found)) return std::nullopt;
    return fmt::format("the objective is given as {}, but is {}", objective ? objective->to_string() : "null",
                       found.total.value.to_string());
  }

 private:
  static double distance(const Decimal& one, const Decimal& other) {
    return std::abs(rounded_sum(one, -other).to_double());
  }

  [[nodiscard]] bool is_near(const Decimal& evidence, const Decimal& datum, double slack) const {
    if (tolerance == 0) return false;
    const double rounding = is_computed(datum) ? accumulated_roundoff * std::abs(datum.to_double()) : 0;
    return distance(evidence, datum) <= slack + rounding;
  }
};

/// Runs `examine(arithmetic)` exactly, and if that finds a flaw in rounded data, again with a tolerance.
/// `values` are all that it reads from the solution.
template <class Number>
Verdict judge(const FlowProblem<Number>& network, const CheckOptions& options, const auto& examine,
              const auto&... values) {
  const auto attempt = [&](const auto& arithmetic) -> Flaw {
    try {
      return examine(arithmetic);
    } catch (const Error& error) {
      return error.what();
    }
  };
  Flaw flaw;
  if constexpr (std::integral<Number>) {
    flaw = ((values.integers().size() == values.size()) && ...) ? attempt(Arithmetic<Int128>())
                                                                : attempt(Arithmetic<Decimal>());
  } else {
    flaw = attempt(Arithmetic<Decimal>());
  }
  if (!flaw || (options.tolerance ? *options.tolerance == 0 : has_exact_data(network))) return verdict_on(flaw, true);
  return verdict_on(attempt(Arithmetic<Decimal>{.tolerance = options.tolerance.value_or(default_tolerance)}), false);
}

/// Which of all nodes or arcs are among `keys`. Throws `InvalidInput` for one that does not exist.
template <class Key>
std::vector<std::uint8_t> marks_of(const std::vector<Key>& keys, std::size_t count) {
  std::vector<std::uint8_t> marked(count);
  for (const Key key : keys) {
    if (key.index() >= count) {
      throw InvalidInput(fmt::format("there is no {} {}", std::same_as<Key, Node> ? "node" : "arc", key.index() + 1));
    }
    marked[key.index()] = 1;
  }
  return marked;
}

/// Where `arcs` lead from `start`. Throws `InvalidInput` unless each goes on from the one before.
inline Node end_of_walk(const Network& network, Node start, std::span<const Arc> arcs) {
  for (const Arc arc : arcs) {
    if (!network.contains(arc) || network.tail(arc) != start) {
      throw InvalidInput(fmt::format("arc {} does not go on from node {}", arc.index() + 1, start.index() + 1));
    }
    start = network.head(arc);
  }
  return start;
}

}  // namespace netopt
