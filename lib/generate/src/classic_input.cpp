// The parameters as the classic programs take them: a list of numbers in a fixed order.
#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <cstddef>

#include <netopt/core/error.hpp>

#include "generators.hpp"

namespace netopt {
namespace {

/// Shows each field to `visit(name, field)`, in the classic order. Reading and writing both follow it.
void for_each_field(NetgenParameters& p, auto& visit) {
  visit("seed", p.seed);
  visit("problem number", p.problem_number);
  visit("nodes", p.nodes);
  visit("sources", p.sources);
  visit("sinks", p.sinks);
  visit("arcs", p.arcs);
  visit("least cost", p.min_cost);
  visit("greatest cost", p.max_cost);
  visit("total supply", p.total_supply);
  visit("transshipment sources", p.transshipment_sources);
  visit("transshipment sinks", p.transshipment_sinks);
  visit("percentage with the greatest cost", p.percent_max_cost);
  visit("percentage capacitated", p.percent_capacitated);
  visit("least capacity", p.min_capacity);
  visit("greatest capacity", p.max_capacity);
}

void for_each_field(GridgenParameters& p, auto& visit) {
  visit("two-way", p.two_way);
  visit("seed", p.seed);
  visit("nodes", p.nodes);
  visit("width", p.width);
  visit("sources", p.sources);
  visit("sinks", p.sinks);
  visit("degree", p.degree);
  visit("total supply", p.total_supply);
  visit("cost law", p.cost);
  visit("capacity law", p.capacity);
}

void for_each_field(GotoParameters& p, auto& visit) {
  visit("nodes", p.nodes);
  visit("arcs", p.arcs);
  visit("greatest capacity", p.max_capacity);
  visit("greatest cost", p.max_cost);
  visit("seed", p.seed);
}

void for_each_field(FramesParameters& p, auto& visit) {
  visit("side", p.side);
  visit("frames", p.frames);
  visit("least capacity", p.min_capacity);
  visit("greatest capacity", p.max_capacity);
  visit("seed", p.seed);
}

void for_each_field(LevelsParameters& p, auto& visit) {
  visit("width", p.width);
  visit("levels", p.levels);
  visit("greatest capacity", p.max_capacity);
  visit("seed", p.seed);
}

void for_each_field(GridParameters& p, auto& visit) {
  visit("rows", p.rows);
  visit("columns", p.columns);
  visit("greatest length", p.max_length);
  visit("seed", p.seed);
}

class FieldReader {
 public:
  FieldReader(std::string_view generator, std::span<const std::string> words) : require_(generator), words_(words) {}

  void operator()(std::string_view name, std::int64_t& field) { field = next<std::int64_t>(name); }
  void operator()(std::string_view name, bool& field) { field = next<std::int64_t>(name) != 0; }
  void operator()(std::string_view name, RandomLaw& field) {
    const auto law = next<std::int64_t>(name);
    if (law == 1) {
      field = UniformLaw{.low = next<float>(name), .high = next<float>(name)};
    } else if (law == 2) {
      field = ExponentialLaw{.mean = next<float>(name)};
    } else {
      require_.refuse(fmt::format("the {} must be '1 LOW HIGH' or '2 MEAN', but starts with {}", name, law));
    }
  }

  template <class Parameters>
  Parameters read() {
    Parameters parameters;
    for_each_field(parameters, *this);
    if (used_ < words_.size()) require_.refuse(fmt::format("expected {} parameters, found {}", used_, words_.size()));
    return parameters;
  }

 private:
  template <class Number>
  Number next(std::string_view name) {
    if (used_ == words_.size()) require_.refuse(fmt::format("parameter {} ({}) is missing", used_ + 1, name));
    const std::string& word = words_[used_++];
    Number value{};
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error != std::errc() || end != word.data() + word.size() || !std::isfinite(value)) {
      require_.refuse(fmt::format("parameter {} ({}) must be a {}number, but is '{}'", used_, name,
                                  std::integral<Number> ? "whole " : "", word));
    }
    return value;
  }

  Requirements require_;
  std::span<const std::string> words_;
  std::size_t used_ = 0;
};

struct FieldWriter {
  std::string text;

  void operator()(std::string_view /*name*/, std::int64_t field) { text += fmt::format(" {}", field); }
  void operator()(std::string_view /*name*/, const RandomLaw& field) {
    const auto* uniform = std::get_if<UniformLaw>(&field);
    text += uniform != nullptr ? fmt::format(" 1 {} {}", uniform->low, uniform->high)
                               : fmt::format(" 2 {}", std::get<ExponentialLaw>(field).mean);
  }
};

}  // namespace

GeneratorParameters parse_parameters(std::string_view generator, std::span<const std::string> words) {
  FieldReader reader(generator, words);
  if (generator == "netgen") return reader.read<NetgenParameters>();
  if (generator == "gridgen") return reader.read<GridgenParameters>();
  if (generator == "goto") return reader.read<GotoParameters>();
  if (generator == "frames") return reader.read<FramesParameters>();
  if (generator == "levels") return reader.read<LevelsParameters>();
  if (generator == "grid") return reader.read<GridParameters>();
  throw InvalidInput(
      fmt::format("'{}' is not a generator: expected netgen, gridgen, goto, frames, levels or grid", generator));
}

std::string to_string(const GeneratorParameters& parameters) {
  FieldWriter writer{generator_names.at(parameters.index())};
  std::visit([&](auto copy) { for_each_field(copy, writer); }, parameters);
  return writer.text;
}

}  // namespace netopt
