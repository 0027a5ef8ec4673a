#include <netopt/report/picture.hpp>

#include <cmath>

#include <netopt/core/error.hpp>

#include "assets.hpp"
#include "page/page.hpp"
#include "page/page_data.hpp"
#include "program/saved_solution.hpp"

namespace netopt {
namespace {

/// a x + b y <= c.
struct Side {
  std::string name;
  std::array<double, 3> line;
};

std::vector<Side> sides_of(const Program& program) {
  std::vector<Side> sides;
  const auto add = [&](const std::string& name, std::array<double, 2> a, const auto& bounded) {
    for (const auto& [sign, bound] : {std::pair(-1.0, bounded.lower), std::pair(1.0, bounded.upper)}) {
      if (std::isfinite(bound)) sides.push_back({name, {sign * a[0], sign * a[1], sign * bound}});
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
  return page_data([&](JsonWriter& json) {
    write_column(json, "axes", program.columns(), [&](Column column) { return saved_name(program, column); });
    write_column(json, "whole", program.columns(), [&](Column column) { return program.variable(column).integer; });
    json.key("sides").array(sides_of(program), [&](const Side& side) {
      json.on_new_line().object([&] {
        json.member("name", side.name);
        json.member("line", side.line);
      });
    });
    json.member("objective", objective);
    json.member("answer", result.value.to_doubles());
    json.member("ray", result.ray.to_doubles());
    json.key("frames").array(options.frames, [&](const PictureFrame& frame) {
      json.on_new_line().object([&] {
        json.member("at", std::array{frame.x, frame.y});
        json.member("caption", frame.caption);
        json.member("ellipse", frame.ellipse);
        json.member("cuts", frame.cuts);
      });
    });
    json.member("cutsLast", options.keeps_cuts);
  });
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
            .styles = {assets::picture_css},
            .scripts = {assets::picture_js}};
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
