// What the checkers of paths, maximum flows and selections share. Each is written once, for any `Arithmetic`.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include <netopt/core/error.hpp>

#include "flow/flow_checks.hpp"

namespace netopt {

/// `Value` is Int128 where all numbers are 64-bit integers, Decimal for other exact ones, and double for rounded data.
template <class Type>
struct Arithmetic {
  using Value = Type;

  double tolerance = 0;
  double floor = 0;  ///< A difference that is rounding error even beside 0.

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

  [[nodiscard]] bool less(const Value& a, const Value& b) const {
    if constexpr (std::same_as<Value, double>) {
      return a < b - floor - tolerance * std::max(std::abs(a), std::abs(b));
    } else {
      return a < b;
    }
  }
  [[nodiscard]] bool differ(const Value& a, const Value& b) const { return less(a, b) || less(b, a); }

  [[nodiscard]] Flaw flaw_in_objective(const std::optional<Decimal>& objective, const Value& found) const {
    if (objective && !differ(of(*objective), found)) return std::nullopt;
    return fmt::format("the objective is given as {}, but is {}", objective ? objective->to_string() : "null",
                       Decimal(found).to_string());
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
  double greatest = 0;
  const auto include = [&](const auto& each) {
    for (const auto key : each.keys()) greatest = std::max(greatest, std::abs(each[key]));
  };
  (include(values), ...);
  for (const Arc arc : network.arcs()) greatest = std::max(greatest, std::abs(static_cast<double>(network.cost(arc))));
  const double tolerance = options.tolerance.value_or(default_tolerance);
  return verdict_on(
      attempt(Arithmetic<double>{.tolerance = tolerance, .floor = share_of_greatest * tolerance * greatest}), false);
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
