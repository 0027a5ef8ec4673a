// doctest, and what it needs to print netopt's types.
#pragma once

#define DOCTEST_CONFIG_SUPER_FAST_ASSERTS
#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <ostream>
#include <string>
#include <vector>

#include <netopt/netopt.hpp>

template <netopt::NamedEnum Enum>
struct doctest::StringMaker<Enum> {
  static String convert(Enum value) { return std::string(netopt::name_of(value)).c_str(); }
};

namespace netopt {

template <NamedEnum Enum>
std::vector<Enum> every() {
  std::vector<Enum> values;
  values.reserve(Names<Enum>::values.size());
  for (const char* name : Names<Enum>::values) values.push_back(from_name<Enum>(name).value_or(Enum()));
  return values;
}

/// The message of the `Exception` that `action` throws.
template <class Exception = InvalidInput>
std::string refusal(const auto& action) {
  try {
    action();
  } catch (const Exception& error) {
    return error.what();
  }
  return "nothing was thrown";
}

inline bool mentions(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

inline double objective_of(const FlowSolution& solution) {
  return solution.objective ? solution.objective->to_double() : std::numeric_limits<double>::quiet_NaN();
}

using IntegerProblem = FlowProblem<std::int64_t>;

inline IntegerProblem named(std::string_view name) { return generate(named_parameters(name)).problem; }

}  // namespace netopt
