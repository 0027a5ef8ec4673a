// The members that JSON solutions of all kinds share.
#pragma once

#include <span>
#include <string>
#include <vector>

#include <netopt/io/solution.hpp>

#include "solution/fields.hpp"
#include "solution/formats.hpp"
#include "text/json_writer.hpp"

namespace netopt {

/// The members that every result starts with.
void write_summary(JsonWriter& json, const auto& result, std::string_view problem, double read_seconds) {
  json.member("status", result.status);
  json.member("objective", result.objective);
  if constexpr (requires { result.bound; }) {
    if (result.bound) json.member("bound", result.bound);
  }
  if (!result.message.empty()) json.member("message", result.message);
  json.member("verified", result.verified);
  json.member("exact", result.verified && result.exact);
  json.member("guarantee", result.guarantee);
  json.member("method", result.method);
  json.member("iterations", result.iterations);
  if constexpr (requires { result.rounding; }) {
    json.key("integer_bits").verbatim(name_of(result.integer_width));
    if (const Rounding& rounding = result.rounding; rounding.any()) {
      json.key("rounding").object([&] {
        json.member("amount", rounding.amount);
        json.member("cost", rounding.cost);
        json.member("absorbed", rounding.absorbed);
      });
    }
  }
  json.key("seconds").object([&] {
    json.key("read").verbatim(fmt::format("{:.6f}", read_seconds));
    json.key("solve").verbatim(fmt::format("{:.6f}", result.seconds));
  });
  json.member("problem", problem);
  json.member("format_version", json_format_version);
}

inline void write_readings(JsonWriter& json, std::span<const TableReading> readings) {
  if (readings.empty()) return;
  json.key("tables").array(readings, [&](const TableReading& reading) {
    std::vector<std::string_view> unused;
    json.object([&] {
      json.member("file", reading.file);
      json.member("content", reading.content);
      json.key("columns").object([&] {
        for (const auto& [header, role] : reading.columns)
          role.empty() ? unused.push_back(header) : json.member(role, header);
      });
      json.member("unused", unused);
      json.member("notes", reading.notes);
    });
  });
}

template <class Solution>
void write_evidence(JsonWriter& json, const Solution& solution, const std::string& prefix = "") {
  const auto is_known = [&]([[maybe_unused]] auto key) {
    if constexpr (std::same_as<Solution, PathSolution>) return solution.reaches(key);
    return true;
  };
  for_each_field(solution, [&](const std::string& name, const auto& field) {
    if constexpr (requires { field.empty(); }) {
      const bool is_the_answer =
          name == "flow" || name == "arcs" || (name == "potential" && std::same_as<Solution, FlowSolution>);
      if (field.empty() && (solution.status != Status::optimal || !is_the_answer)) return;
    }
    json.on_new_line().key(prefix + name);
    if constexpr (requires { field.keys(); }) {
      json.array(field.keys(), [&](auto key) { is_known(key) ? json.value(field.exact(key)) : json.null(); });
    } else {
      json.value(field);
    }
  });
}

}  // namespace netopt
