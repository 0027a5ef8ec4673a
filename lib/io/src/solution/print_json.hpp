// The pieces that JSON solutions are written from.
#pragma once

#include <cmath>
#include <utility>

#include <netopt/io/solution.hpp>

#include "solution/fields.hpp"
#include "solution/formats.hpp"
#include "text/printer.hpp"

namespace netopt {

void print_list(Printer& out, const auto& items, const auto& print_item) {
  const char* separator = "";
  out.print("[");
  for (const auto& item : items) {
    out.print(std::exchange(separator, ", "));
    print_item(item);
  }
  out.print("]");
}

template <class Tag>
void print_value(Printer& out, const std::optional<Index<Tag>>& key) {
  key ? out.print(*key) : out.print("null");
}

template <class Tag>
void print_value(Printer& out, Index<Tag> key) {
  out.print(key);
}

template <class Item>
void print_value(Printer& out, const std::vector<Item>& items) {
  print_list(out, items, [&](const Item& item) { print_value(out, item); });
}

template <class Solution>
void print_evidence(Printer& out, const Solution& solution, std::string_view prefix = "") {
  const auto is_known = [&]([[maybe_unused]] auto key) {
    if constexpr (std::same_as<Solution, PathSolution>) return solution.reaches(key);
    return true;
  };
  for_each_field(solution, [&](std::string_view name, const auto& field) {
    if constexpr (requires { field.empty(); }) {
      const bool is_the_answer =
          name == "flow" || name == "arcs" || (name == "potential" && std::same_as<Solution, FlowSolution>);
      if (field.empty() && (solution.status != Status::optimal || !is_the_answer)) return;
    }
    out.print(",\n \"", prefix, name, "\": ");
    if constexpr (requires { field.keys(); }) {
      print_list(out, field.keys(), [&](auto key) { is_known(key) ? out.print(field.exact(key)) : out.print("null"); });
    } else {
      print_value(out, field);
    }
  });
}

inline void print_number(Printer& out, double number) {
  std::isfinite(number) ? out.print(number + 0.0) : out.print("null");
}

inline void print_number(Printer& out, const Decimal& number) { out.print(number); }

/// Opens the object, and prints the fields that every result has.
void print_summary(Printer& out, const auto& result, std::string_view problem, double read_seconds) {
  out.print(R"({"status": ")", name_of(result.status), R"(", "objective": )");
  result.objective ? print_number(out, *result.objective) : out.print("null");
  if constexpr (requires { result.bound; }) {
    if (result.bound) {
      out.print(R"(, "bound": )");
      print_number(out, *result.bound);
    }
  }
  if (!result.message.empty()) out.print(R"(, "message": )", json_string(result.message));
  out.print(R"(, "verified": )", result.verified, R"(, "exact": )", result.verified && result.exact);
  out.print(R"(, "method": ")", name_of(result.method), R"(", "iterations": )", result.iterations);
  if constexpr (requires { result.rounding; }) {
    out.print(R"(, "integer_bits": )", name_of(result.integer_width));
    if (const Rounding& rounding = result.rounding; rounding.any()) {
      out.print(R"(, "rounding": {"amount": )", rounding.amount, R"(, "cost": )", rounding.cost, R"(, "absorbed": )",
                rounding.absorbed, "}");
    }
  }
  out.print(fmt::format(R"(, "seconds": {{"read": {:.6f}, "solve": {:.6f}}})", read_seconds, result.seconds));
  out.print(R"(, "problem": )", json_string(problem), R"(, "format_version": )", json_format_version);
}

}  // namespace netopt
