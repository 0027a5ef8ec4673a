#include <netopt/report/picture.hpp>

#include <cmath>

#include <netopt/core/error.hpp>

#include "program/saved_solution.hpp"
#include "page/json_text.hpp"
#include "page/page.hpp"
#include "picture/picture_script.hpp"

namespace netopt {
namespace {

using namespace page_json;

std::string number(double value) { return std::isfinite(value) ? fmt::format("{}", value) : "null"; }
std::string numbers(const auto& values) { return array_of(values, number); }

/// Each as a x + b y <= c.
std::vector<std::string> sides_of(const Program& program) {
  std::vector<std::string> sides;
  const auto add = [&](const std::string& name, std::array<double, 2> a, const auto& bounded) {
    for (const auto& [sign, bound] : {std::pair(-1.0, bounded.lower), std::pair(1.0, bounded.upper)}) {
      if (std::isfinite(bound))
        sides.push_back(
            object({{"name", value(name)}, {"line", numbers(std::array{sign * a[0], sign * a[1], sign * bound})}}));
    }
  };
  for (const Row row : program.rows()) {
    std::array<double, 2> a{};
    for (const auto [column, coefficient] : program.constraint(row).terms) a.at(column.index()) = coefficient;
    add(saved_name(program, row), a, program.constraint(row));
  }
  add("", {1, 0}, program.variable(Column(0)));
  add("", {0, 1}, program.variable(Column(1)));
  return sides;
}

std::string picture_data(const Program& program, const ProgramResult& result, const PictureOptions& options) {
  std::array<double, 5> objective{program.variable(Column(0)).cost,
                                  program.variable(Column(1)).cost};  // Then xx, xy and yy.
  for (const auto [first, second, coefficient] : program.quadratic_terms())
    objective.at(2 + first.index() + second.index()) = coefficient;
  const auto frame = [](const PictureFrame& each) {
    return object({{"at", numbers(std::array{each.x, each.y})},
                   {"caption", value(each.caption)},
                   {"ellipse", each.ellipse ? numbers(*each.ellipse) : "null"},
                   {"cuts", array_of(each.cuts, [](const auto& cut) { return numbers(cut); })}});
  };
  return object({{"axes", array(program.columns(), [&](Column column) { return saved_name(program, column); })},
                 {"whole", array(program.columns(), [&](Column column) { return program.variable(column).integer; })},
                 {"sides", array_of(sides_of(program), std::identity())},
                 {"objective", numbers(objective)},
                 {"answer", numbers(result.value.to_doubles())},
                 {"ray", numbers(result.ray.to_doubles())},
                 {"frames", array_of(options.frames, frame)},
                 {"cutsLast", value(options.keeps_cuts)}});
}

}  // namespace

void write_report(std::ostream& out, const Program& program, const ProgramResult& result,
                  const PictureOptions& options) {
  if (program.column_count() != 2)
    throw InvalidInput(
        fmt::format("a report draws programs in two variables, but this has {}", program.column_count()));
  Page page{.title = options.title,
            .subtitle = fmt::format("netopt, {}", name_of(result.method)),
            .verdict = std::string(result.status == Status::limit ? "stopped" : name_of(result.status)),
            .good_news = result.status == Status::optimal,
            .data = picture_data(program, result, options),
            .styles = {picture_style},
            .scripts = {picture_script}};
  page.verdict.front() = static_cast<char>(page.verdict.front() - 'a' + 'A');
  const auto add_tile = [&](const std::string& label, double figure) {
    page.tiles.push_back({label, grouped(fmt::format("{:.10g}", figure + 0.0))});
  };
  if (result.objective)
    add_tile(program.sense() == Sense::minimize ? "Objective, minimized" : "Objective, maximized", *result.objective);
  for (const Column column : result.value.keys()) add_tile(saved_name(program, column), result.value[column]);
  add_tile("Iterations", static_cast<double>(result.iterations));
  if (!result.message.empty()) page.notices.push_back("The run ended because " + result.message);
  write_page(out, page);
}

}  // namespace netopt
