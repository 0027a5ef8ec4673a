#include "program/program_findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/core/decimal.hpp>
#include <netopt/core/error.hpp>

#include "output/summary.hpp"
#include "text/json_writer.hpp"

namespace netopt::job {
namespace {

/// Each of `words` is NAME or NAME=RATE.
template <class Entry, class Key>
std::vector<Entry> direction_of(std::string_view flag, const std::vector<std::string>& words, const Program& program,
                                IndexRange<Key> keys) {
  const auto named = [&](std::string_view name) -> std::optional<Key> {
    for (const Key key : keys) {
      if (program.label(key) == name) return key;
    }
    return std::nullopt;
  };
  std::vector<Entry> direction;
  for (const std::string& word : words) {
    const std::size_t split = named(word) ? std::string::npos : word.rfind('=');
    const auto key = named(word.substr(0, split));
    const auto rate = Decimal::parse(split == std::string::npos ? "1" : word.substr(split + 1));
    if (!key) throw InvalidInput(fmt::format("{}: the program has no '{}'", flag, word.substr(0, split)));
    if (!rate) throw InvalidInput(fmt::format("{}: expected a number after the = of '{}'", flag, word));
    direction.push_back({*key, rate->to_double()});
  }
  return direction;
}

void write_conflict(JsonWriter& json, const Conflict& conflict) {
  const auto write_bounds = [&](const auto& bounds, const std::string& kind) {
    json.key(kind + 's').array(bounds, [&](const auto& bound) {
      json.object([&] {
        const auto& [key, side] = bound;
        json.member(kind, key);
        json.member("side", side);
      });
    });
  };
  json.object([&] {
    json.member("minimal", conflict.minimal);
    write_bounds(conflict.rows, "row");
    write_bounds(conflict.columns, "column");
  });
}

void write_pieces(JsonWriter& json, const ValueFunction& function) {
  json.object([&] {
    json.member("complete", function.complete);
    json.key("pieces").array(function.pieces, [&](const ValuePiece& piece) {
      const bool optimal = piece.status == Status::optimal;
      json.object([&] {
        json.member("from", piece.from);
        json.member("to", piece.to);
        json.member("status", piece.status);
        json.member("intercept", optimal ? std::optional(piece.intercept) : std::nullopt);
        json.member("slope", optimal ? std::optional(piece.slope) : std::nullopt);
      });
    });
  });
}

}  // namespace

ProgramQueries::ProgramQueries(const Job& job, const Program& program, const ProgramSettings& settings)
    : job_(job),
      program_(program),
      wants_ranges_(job.solving().sensitivity),
      wants_conflict_(settings.conflict),
      cost_direction_(direction_of<Term>("--vary-cost", settings.cost_direction, program, program.columns())),
      rhs_direction_(direction_of<RowEntry>("--vary-rhs", settings.rhs_direction, program, program.rows())) {
  if (!cost_direction_.empty() && !rhs_direction_.empty())
    throw InvalidInput("give --vary-cost or --vary-rhs, not both");
  const bool needs_linear = wants_ranges_ || !cost_direction_.empty() || !rhs_direction_.empty();
  if (needs_linear && (program.is_quadratic() || program.has_integers())) {
    throw InvalidInput(
        "--sensitivity, --vary-cost and --vary-rhs need a linear objective, and --relax if there are integers");
  }
  if (wants_ranges_ && !settings.crossover) throw InvalidInput("--sensitivity needs a vertex, and so the crossover");
}

Findings ProgramQueries::find(const ProgramResult& result, Limits limits) {
  limits.seconds = std::max(0.0, limits.seconds - result.seconds);
  if (wants_ranges_ && result.status == Status::optimal) {
    if (result.basis.empty() && program_.column_count() > 0) {
      job_.warn("netopt: the solution is no vertex, so it has no ranges");
    } else {
      add(sensitivity(program_, result, limits));
    }
  }
  if (wants_conflict_ && result.status == Status::infeasible) {
    try {
      add(find_conflict(program_, result, limits));
    } catch (const InvalidInput& error) {  // Only the integers are to blame, which must not cost the user the result.
      job_.warn(fmt::format("netopt: --conflict: {}", error.what()));
    }
  }
  if (!cost_direction_.empty()) add(parametric_costs(program_, cost_direction_, {.limits = limits}));
  if (!rhs_direction_.empty()) add(parametric_rhs(program_, rhs_direction_, {.limits = limits}));
  return std::move(found_);
}

void Findings::write_summary(std::ostream& out) const {
  std::string_view last;
  for (const auto& [label, text] : summary) write_row(out, std::exchange(last, label) == label ? "" : label, text);
}

void ProgramQueries::add(const ProgramSensitivity& ranges) {
  for (const auto& [name, end] :
       {std::pair("range_least", &StableRange::least), std::pair("range_most", &StableRange::most)}) {
    NamedFigures& figures = found_.figures.emplace_back(NamedFigures{.name = name});
    for (const StableRange& range : ranges.cost) figures.of_columns.push_back(range.*end);
    for (const StableRange& range : ranges.rhs) figures.of_rows.push_back(range.*end);
  }
  const auto tell = [&]<class Key>(const char* label, IndexRange<Key> keys, const std::vector<StableRange>& all) {
    const auto text_of = [&](Key key) {
      return fmt::format("{} {} to {}", printable(program_.label(key)), readable(all[key.index()].least),
                         readable(all[key.index()].most));
    };
    if (!all.empty())
      found_.summary.emplace_back(label, listed(std::vector<Key>(keys.begin(), keys.end()), text_of, 8));
  };
  tell("cost range", program_.columns(), ranges.cost);
  tell("rhs range", program_.rows(), ranges.rhs);
  found_.members.emplace_back("ranges_complete", ranges.complete ? "true" : "false");
  if (!ranges.complete) found_.summary.emplace_back("ranges", "cut short by a limit");
}

void ProgramQueries::add(const Conflict& conflict) {
  std::vector<std::string> texts;
  const auto describe = [&](const auto& bounds, std::string_view kind, const auto& data_of) {
    for (const auto& [key, side] : bounds) {
      const bool lower = side == BoundSide::lower;
      texts.push_back(fmt::format("{} {} {} {}", kind, printable(program_.label(key)),
                                  lower ? ">=" : "<=", lower ? data_of(key).lower : data_of(key).upper));
    }
  };
  describe(conflict.rows, "row", [&](Row row) -> auto& { return program_.constraint(row); });
  describe(conflict.columns, "column", [&](Column column) -> auto& { return program_.variable(column); });
  found_.summary.emplace_back("conflict", listed(texts, std::identity(), 100));
  if (!conflict.minimal) found_.summary.emplace_back("conflict", "perhaps not minimal: " + conflict.message);
  found_.members.emplace_back("conflict", json_text([&](JsonWriter& json) { write_conflict(json, conflict); }));
}

void ProgramQueries::add(const ValueFunction& function) {
  for (const ValuePiece& piece : function.pieces) {
    const bool optimal = piece.status == Status::optimal;
    const std::string line = fmt::format("{} {} {} t", readable(piece.intercept), piece.slope < 0 ? '-' : '+',
                                         readable(std::abs(piece.slope)));
    found_.summary.emplace_back("optimum", fmt::format("for t from {} to {}: {}", readable(piece.from),
                                                       readable(piece.to), optimal ? line : name_of(piece.status)));
  }
  if (!function.complete) found_.summary.emplace_back("optimum", "not known beyond that: " + function.message);
  found_.members.emplace_back("parametric", json_text([&](JsonWriter& json) { write_pieces(json, function); }));
}

}  // namespace netopt::job
