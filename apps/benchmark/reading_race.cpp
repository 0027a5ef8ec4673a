#include "races.hpp"
#include "scratch_file.hpp"
#include "timing.hpp"

namespace netopt {
namespace {

std::string site_name(Node node) { return fmt::format("Site {}", node.index() + 1); }

template <class Number>
void write_lanes(std::ostream& out, const FlowProblem<Number>& problem) {
  out << "from,to,cost,capacity\n";
  for (const Arc arc : problem.arcs()) {
    const auto capacity = problem.capacity(arc);
    out << fmt::format("{},{},{},{}\n", site_name(problem.tail(arc)), site_name(problem.head(arc)), problem.cost(arc),
                       capacity ? fmt::to_string(*capacity) : "");
  }
}

template <class Number>
void write_sites(std::ostream& out, const FlowProblem<Number>& problem) {
  out << "name,supply\n";
  for (const Node node : problem.nodes()) out << fmt::format("{},{}\n", site_name(node), problem.supply(node));
}

double megabytes_of(const ScratchFile& file) {
  return static_cast<double>(std::filesystem::file_size(file.path())) / 1e6;
}

}  // namespace

void race_reading(const RaceOptions& options) {
  const std::vector<std::string> instances = expand_lists(options.instances);
  print_header({"Instance", "Megabytes", "Seconds", "MB/s", "Tables, megabytes", "Tables, seconds", "Tables, MB/s"});
  std::vector<double> dimacs_speeds;
  std::vector<double> table_speeds;
  for (const std::string& instance : instances) {
    const ScratchFile dimacs(".min");
    const ScratchFile lanes(".csv");
    const ScratchFile sites(".csv");
    const auto write_files = [&](const auto& problem) {
      replace_file(dimacs.path(), [&](std::ostream& out) { write_dimacs(out, problem); });
      replace_file(lanes.path(), [&](std::ostream& out) { write_lanes(out, problem); });
      replace_file(sites.path(), [&](std::ostream& out) { write_sites(out, problem); });
    };
    std::visit(write_files, load_any(instance));

    const std::vector<double> seconds =
        median_seconds({[&] { read_dimacs(Input(dimacs.path()), {.threads = options.netopt.threads}); },
                        [&] { read_tables(Input(lanes.path()), Input(sites.path())); }},
                       options.repeats, options.patience);
    const double in_dimacs = megabytes_of(dimacs);
    const double in_tables = megabytes_of(lanes) + megabytes_of(sites);
    print_row({label_of(instance), figure(in_dimacs), figure(seconds[0]),
               figure(dimacs_speeds.emplace_back(in_dimacs / seconds[0])), figure(in_tables), figure(seconds[1]),
               figure(table_speeds.emplace_back(in_tables / seconds[1]))});
  }
  print_mean("MB/s of DIMACS", dimacs_speeds);
  print_mean("MB/s of tables", table_speeds);
}

}  // namespace netopt
