#include "request/job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <iomanip>

#include <netopt/core/error.hpp>
#include <netopt/io/graphml.hpp>
#include <netopt/io/graphviz.hpp>

#include "kinds/registry.hpp"
#include "request/files.hpp"

namespace netopt::job {
namespace {

void write_cell(std::ostream& out, const Cell& cell) {
  if (const auto* text = std::get_if<std::string>(&cell)) out << std::quoted(*text, '"', '"');
  if (const auto* integer = std::get_if<std::int64_t>(&cell)) out << std::to_string(*integer);
  if (const auto* number = std::get_if<double>(&cell); number != nullptr && !std::isnan(*number))
    out << fmt::format("{}", *number);
}

/// A table goes through the reader of CSV files, so that the two cannot come to mean different things.
std::string as_csv(const Table& table) {
  std::ostringstream out;
  const auto write_line = [&](const std::vector<Cell>& cells) {
    for (const Cell& cell : cells) write_cell(&cell == cells.data() ? out : out << ',', cell);
    out << '\n';
  };
  write_line(std::vector<Cell>(table.header.begin(), table.header.end()));
  for (const std::vector<Cell>& row : table.rows) write_line(row);
  return std::move(out).str();
}

template <class Number>
void add_ways_back(FlowProblem<Number>& problem, const std::string& file) {
  for (const Arc arc : problem.arcs()) {
    if (problem.cost(arc) < 0 || problem.lower(arc) != 0) {
      throw ReadError(
          file, 0,
          fmt::format("arc {} has a negative cost or a lower bound, so it cannot be two-way", arc.index() + 1));
    }
    problem.add_arc(problem.head(arc), problem.tail(arc), problem.arc(arc));
  }
}

}  // namespace

Job::Job(const Request& request, Task task, const Monitor& monitor)
    : request_(request),
      task_(task),
      monitor_(monitor),
      solving_(settings<SolveSettings>()),
      tables_(settings<TableSettings>()),
      format_(settings<FormatSettings>().format) {
  Registry().refuse_options_of_other_tasks(options(), task);
}

std::string Job::title() const { return std::filesystem::path(name()).filename(); }

std::vector<std::string> Job::input_files() const {
  std::vector<std::string> files;
  if (is_file(request_.problem)) files.push_back(name());
  for (const OptionInfo& option : options_of(task_)) {
    const auto* source = options().find<Source>(option.name);
    if (source != nullptr && source != solving_.start && is_file(*source)) files.push_back(source->name);
  }
  return files;
}

Input Job::open(const Source& source) {
  if (const auto* input = std::get_if<Input>(&source.content)) return *input;
  if (const auto* table = std::get_if<Table>(&source.content))
    return {tables_as_text_.emplace_back(as_csv(*table)), source.name};
  return Input(source.name);
}

FileFormat Job::detected_format(Input& input) const {
  if (std::holds_alternative<Table>(request_.problem.content)) return FileFormat::table;
  const FileFormat format = detect_format(input);
  // Pairs of numbers may be the items of a knapsack or the edges of a graph, and only the question tells.
  constexpr std::array network_options{"problem", "source", "stops", "nodes", "layout", "undirected"};
  const auto is_given = [&](const char* name) { return !options().values(name).empty(); };
  return format == FileFormat::kp && std::ranges::any_of(network_options, is_given) ? FileFormat::table : format;
}

FileFormat Job::format() {
  if (input_) return format_;
  Input& opened = input_.emplace(open(request_.problem));
  if (format_ == FileFormat::automatic) format_ = detected_format(opened);
  if (tables_.any() && format_ != FileFormat::table && format_ != FileFormat::graphml) {
    throw ReadError(opened.name(), 0,
                    "this does not look like a table, which --nodes, --column, --decimal-mark, --layout and "
                    "--zero-cells are for. If it is one, add --format table");
  }
  return format_;
}

const Input& Job::input() {
  format();
  return input_.value();  // NOLINT(bugprone-unchecked-optional-access): `format` has opened it.
}

DimacsFile Job::read_dimacs(bool maximize) {
  const bool uses_one_thread = task_ == Task::verify || task_ == Task::scenarios;
  DimacsFile file =
      netopt::read_dimacs(input(), {.threads = uses_one_thread ? 1 : solving_.threads, .maximize = maximize});
  warn_of(file.warnings);
  if (!tables_.reading.undirected) return file;
  if (file.kind == ProblemKind::assignment) throw InvalidInput("--undirected does not go with a 'p asn' file");
  std::visit([&](auto& problem) { add_ways_back(problem, name()); }, file.problem);
  return file;
}

TableFile Job::read_tables(ProblemKind kind) {
  TableOptions reading = tables_.reading;
  reading.kind = kind;
  return read_tables(reading);
}

TableFile Job::read_tables(const TableOptions& options, std::optional<LaneMatrix>* matrix) {
  if (format() == FileFormat::dot) {
    TableFile file{.model = read_dot(input()), .kind = options.kind};
    for (Lane& lane : file.model.lanes) lane.two_way = lane.two_way || options.undirected;
    return file;
  }
  const auto nodes = tables_.nodes == nullptr ? std::nullopt : std::optional(open(*tables_.nodes));
  const auto read_csv = [&] {
    return matrix == nullptr ? netopt::read_tables(input(), nodes, options)
                             : netopt::read_tables(input(), nodes, options, *matrix);
  };
  TableFile file = format() == FileFormat::graphml ? read_graphml(input(), nodes, options) : read_csv();
  warn_of(file.warnings);
  readings_ = file.readings;
  return file;
}

Limits Job::finish_reading() {
  if (monitor_.finished_reading) monitor_.finished_reading();
  read_seconds_ = std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
  Limits limits = solving_.limits;
  if (limits.seconds > 0) limits.seconds = std::max(0.0, limits.seconds - read_seconds_);
  limits.cancel = monitor_.cancel;
  return limits;
}

void Job::warn(std::string_view line) const {
  if (monitor_.warning) monitor_.warning(line);
}

void Job::warn_of(std::span<const std::string> lines) const {
  for (const std::string& line : lines) warn(line);
}

Observer<std::string_view> Job::step_trace() const {
  if (monitor_.trace) return monitor_.trace;
  return [](std::string_view /*step*/) {};
}

Observer<IterationRecord> Job::iteration_trace() const {
  if (!solving_.trace) return {};
  return [trace = step_trace()](const IterationRecord& record) {
    if (record.iteration == 0) {
      trace(fmt::format("{:>4} {:>16} {:>16} {:>8} {:>8} {:>8} {:>6} {:>6} {:>5}  {}", "iter", "objective", "bound",
                        "p.resid", "d.resid", "mu", "p.step", "d.step", "cg", "preconditioner"));
    }
    trace(fmt::format("{:>4} {:>16.9e} {:>16.9e} {:>8.1e} {:>8.1e} {:>8.1e} {:>6.3f} {:>6.3f} {:>5}  {}",
                      record.iteration, record.objective, record.bound, record.primal_residual, record.dual_residual,
                      record.barrier, record.primal_step, record.dual_step, record.cg_iterations,
                      name_of(record.preconditioner)));
  };
}

}  // namespace netopt::job
