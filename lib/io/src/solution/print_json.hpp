// The pieces that JSON solutions are written from.
#pragma once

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

inline void print_value(Printer& out, const std::optional<Arc>& arc) { arc ? out.print(*arc) : out.print("null"); }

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

/// Opens the object, and prints the fields that every result has.
template <class Solution, class Method>
void print_summary(Printer& printer, const Result<Solution, Method>& result, const JsonOptions& options) {
  printer.print(R"({"status": ")", name_of(result.status), R"(", "objective": )");
  result.objective ? printer.print(*result.objective) : printer.print("null");
  if constexpr (requires { result.bound; }) {
    if (result.bound) printer.print(R"(, "bound": )", *result.bound);
  }
  if (!result.message.empty()) printer.print(R"(, "message": )", json_string(result.message));
  printer.print(R"(, "verified": )", result.verified, R"(, "exact": )", result.exact);
  printer.print(R"(, "method": ")", name_of(result.method), R"(", "iterations": )", result.iterations);
  printer.print(R"(, "integer_bits": )", name_of(result.integer_width));
  if (const Rounding& rounding = result.rounding; rounding.any()) {
    printer.print(R"(, "rounding": {"amount": )", rounding.amount, R"(, "cost": )", rounding.cost, R"(, "absorbed": )",
                  rounding.absorbed, "}");
  }
  printer.print(
      fmt::format(R"(, "seconds": {{"read": {:.6f}, "solve": {:.6f}}})", options.read_seconds, result.seconds));
  printer.print(R"(, "problem": )", json_string(options.problem), R"(, "format_version": )", json_format_version);
}

}  // namespace netopt
