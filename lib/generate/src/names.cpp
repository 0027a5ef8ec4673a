// From the name of a benchmark instance to its parameters. docs/generators.md lists the rules.
#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstddef>
#include <vector>

#include "generators.hpp"
#include "published_sets.hpp"

namespace netopt {
namespace {

constexpr std::array<std::int64_t, 5> seeds_by_letter{13502460, 69013527, 91208735, 73460581, 37240194};

/// `netgen_8_14b` has the pattern `netgen_#_#`, the numbers 8 and 14, and the second seed.
struct ParsedName {
  std::string pattern;
  std::vector<std::int64_t> numbers;
  std::optional<std::size_t> letter;
};

ParsedName parse(std::string_view name) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  ParsedName parsed;
  if (name.size() > 1 && is_digit(name[name.size() - 2]) && name.back() >= 'a' && name.back() <= 'e') {
    parsed.letter = static_cast<std::size_t>(name.back() - 'a');
    name.remove_suffix(1);
  }
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (!is_digit(name[i])) {
      parsed.pattern += name[i] == '#' ? '?' : name[i];
      continue;
    }
    if (i == 0 || !is_digit(name[i - 1])) {
      parsed.pattern += '#';
      parsed.numbers.push_back(0);
    }
    parsed.numbers.back() = std::min(classic_max, parsed.numbers.back() * 10 + (name[i] - '0'));
  }
  return parsed;
}

/// A size in the families of Kiraly and Kovacs.
struct Size {
  std::int64_t label;
  std::int64_t nodes;
  std::int64_t root;  ///< The square root of `nodes`, rounded.
  std::int64_t arcs;
  std::int64_t degree;
};

std::optional<Size> size_in(std::string_view pattern, const std::vector<std::int64_t>& numbers,
                            const Requirements& require) {
  const auto sized = [&](std::int64_t k, std::int64_t degree) {
    require.in_range("k, the logarithm of the number of nodes,", k, 2, 29);
    require.in_range("the number of arcs for each node", degree, 1, most_arcs >> k);
    const std::int64_t nodes = std::int64_t{1} << k;
    return Size{
        .label = k, .nodes = nodes, .root = std::llround(std::sqrt(nodes)), .arcs = degree * nodes, .degree = degree};
  };
  if (pattern == "k#_d#") return sized(numbers[0], numbers[1]);
  if (pattern == "#_#" && numbers[0] == 8) return sized(numbers[1], 8);
  if (pattern == "sr_#") {
    Size size = sized(numbers[0], 1);
    size.arcs = std::llround(static_cast<double>(size.nodes) * std::sqrt(size.nodes));
    size.degree = size.root;
    return size;
  }
  if (pattern == "deg_#") {
    require.in_range("the logarithm of the degree", numbers[0], 1, 12);
    Size size = sized(12, std::int64_t{1} << numbers[0]);
    size.label = numbers[0];
    return size;
  }
  return std::nullopt;
}

std::optional<GeneratorParameters> lemon_instance(const ParsedName& name, const Requirements& require) {
  const std::int64_t seed = seeds_by_letter.at(name.letter.value_or(0));
  const auto family = [&](std::string_view prefix) {
    return name.pattern.starts_with(prefix) ? size_in(name.pattern.substr(prefix.size()), name.numbers, require)
                                            : std::nullopt;
  };
  const auto netgen = [&](const Size& size, std::int64_t supply_per_source) {
    return NetgenParameters{.seed = seed,
                            .problem_number = size.label,
                            .nodes = size.nodes,
                            .sources = size.root,
                            .sinks = size.root,
                            .arcs = size.arcs,
                            .total_supply = supply_per_source * size.root};
  };
  if (const auto size = family("netgen_")) return netgen(*size, 1000);
  if (const auto size = family("netgen_lo_")) return netgen(*size, 10);
  if (const auto size = family("gridgen_")) {
    return GridgenParameters{.seed = seed,
                             .nodes = size->nodes,
                             .width = size->root,
                             .sources = size->root,
                             .sinks = size->root,
                             .degree = size->degree,
                             .total_supply = 1000 * size->root};
  }
  if (const auto size = family("goto_")) return GotoParameters{.nodes = size->nodes, .arcs = size->arcs, .seed = seed};
  return std::nullopt;
}

NetgenParameters klingman_instance(std::int64_t number, const Requirements& require) {
  require.in_range("the problem number", number, first_klingman_problem, 150);
  const KlingmanProblem& row = klingman_problems.at(static_cast<std::size_t>(number - first_klingman_problem));
  return {.seed = row.seed,
          .problem_number = number,
          .nodes = row.nodes,
          .sources = row.sources,
          .sinks = row.sinks,
          .arcs = row.arcs,
          .min_cost = row.min_cost,
          .max_cost = row.max_cost,
          .total_supply = row.total_supply,
          .transshipment_sources = row.transshipment,
          .transshipment_sinks = row.transshipment,
          .percent_max_cost = 0,
          .percent_capacitated = row.percent_capacitated,
          .max_capacity = row.max_capacity};
}

GeneratorParameters pisa_instance(const ParsedName& name, const Requirements& require) {
  const std::int64_t k = name.numbers[0];
  const std::int64_t degree = name.numbers[1];
  const std::int64_t number = name.numbers.size() > 2 ? name.numbers[2] : 1;
  const bool is_goto = name.pattern.starts_with("goto");
  require.in_range("the instance number", number, 1, 5);

  std::string known;
  for (const PisaClass& row : pisa_classes) {
    if (!is_goto && row.sources == 0) continue;
    known += fmt::format(" {}_{}", row.k, row.degree);
    if (row.k != k || row.degree != degree) continue;
    const std::int64_t nodes = std::int64_t{1} << k;
    std::int64_t seed = row.seeds.at(static_cast<std::size_t>(number - 1));
    if (is_goto)
      return GotoParameters{
          .nodes = nodes, .arcs = degree * nodes, .max_capacity = 1000, .max_cost = 5000, .seed = seed};
    // Three of the published parameter files depart from their class.
    const std::int64_t sources = k == 12 && degree == 8 && (number == 2 || number == 3) ? 300 : row.sources;
    if (k == 14 && degree == 64 && number == 2) seed = 2127072287;
    return NetgenParameters{.seed = seed,
                            .nodes = nodes,
                            .sources = sources,
                            .sinks = sources,
                            .arcs = degree * nodes,
                            .max_cost = 5000,
                            .total_supply = row.total_supply,
                            .transshipment_sources = row.transshipment,
                            .transshipment_sinks = row.transshipment,
                            .percent_max_cost = 0};
  }
  require.refuse("Frangioni and Gentile's classes are" + known);
}

std::optional<GeneratorParameters> sized_instance(const ParsedName& name) {
  if (name.numbers.size() != 2) return std::nullopt;
  const std::int64_t seed = seeds_by_letter.at(name.letter.value_or(0));
  const std::int64_t first = name.numbers[0];
  const std::int64_t second = name.numbers[1];
  if (name.pattern == "frames_#_#") return FramesParameters{.side = first, .frames = second, .seed = seed};
  if (name.pattern == "levels_#_#") return LevelsParameters{.width = first, .levels = second, .seed = seed};
  if (name.pattern == "grid_#_#") return GridParameters{.rows = first, .columns = second, .seed = seed};
  if (name.pattern != "assign_#_#") return std::nullopt;
  return NetgenParameters{.seed = seed,
                          .nodes = 2 * first,
                          .sources = first,
                          .sinks = first,
                          .arcs = first * second,
                          .total_supply = first};
}

GeneratorParameters look_up(const ParsedName& name, const Requirements& require) {
  if (const auto parameters = lemon_instance(name, require)) return *parameters;
  if (const auto parameters = sized_instance(name)) return *parameters;
  if (!name.letter) {
    if (name.pattern == "klingman_#" || name.pattern == "netgen_#") return klingman_instance(name.numbers[0], require);
    for (const std::string_view pattern : {"net#_#", "net#_#_#", "goto#_#", "goto#_#_#"}) {
      if (name.pattern == pattern) return pisa_instance(name, require);
    }
  }
  require.refuse(
      "no instance has this name. Names look like netgen_8_14a, gridgen_sr_10b, goto_k14_d64, "
      "klingman_101, net14_8_1 or frames_23_512");
}

}  // namespace

GeneratorParameters named_parameters(std::string_view name, std::optional<std::int64_t> seed) {
  GeneratorParameters parameters = look_up(parse(name), Requirements(name));
  if (seed) std::visit([&](auto& chosen) { chosen.seed = *seed; }, parameters);
  return parameters;
}

}  // namespace netopt
