#include <fstream>

#include <netopt/solve/transport.hpp>

#include "application.hpp"
#include "command_run.hpp"
#include "peer_table.hpp"
#include "python_peers.hpp"
#include "races.hpp"
#include "timing.hpp"

namespace netopt {
namespace {

struct GeneratedMatrix {
  std::vector<double> costs;
  /// All 1 in an assignment.
  std::vector<double> supplies;
  std::vector<double> demands;
  bool is_assignment = false;
};

/// The cells of a row after its name.
std::vector<double> numbers_in(const std::string& row) {
  std::vector<double> numbers;
  for (std::size_t comma = row.find(','); comma < row.size() - 1; comma = row.find(',', comma + 1))
    numbers.push_back(std::strtod(&row[comma + 1], nullptr));
  return numbers;
}

/// The generator's own layout is read here, so that the peers' numbers do not depend on netopt's reader.
GeneratedMatrix read_generated_matrix(const Application& application) {
  std::ifstream lines(application.file());
  std::string line;
  std::getline(lines, line);
  if (!line.starts_with(',')) throw InvalidInput(application.name() + ": expected a matrix, but it is a network");
  GeneratedMatrix matrix;
  matrix.is_assignment = !line.ends_with(",supply");
  while (std::getline(lines, line) && !line.starts_with("demand,")) {
    std::vector<double> row = numbers_in(line);
    if (matrix.is_assignment) row.push_back(1);
    matrix.supplies.push_back(row.back());
    matrix.costs.insert(matrix.costs.end(), row.begin(), row.end() - 1);
  }
  matrix.demands = matrix.is_assignment ? matrix.supplies : numbers_in(line);
  return matrix;
}

}  // namespace

void race_dense(const RaceOptions& options) {
  std::vector<std::pair<Application, CommandRun>> instances;
  for (const std::string& instance : expand_lists(options.instances)) {
    const Application application = Application::named(instance);
    instances.emplace_back(application, run_command(application.file(), 1, options.patience));
  }

  PythonPeers python("matrix");
  PeerTable table(options);
  for (const auto& [application, command] : instances) {
    const GeneratedMatrix matrix = read_generated_matrix(application);
    const MatrixView<double> costs(matrix.costs, matrix.demands.size());
    const double megabytes = static_cast<double>(std::filesystem::file_size(application.file())) / 1e6;
    const auto cells = static_cast<double>(matrix.costs.size());
    const Cells facts{{"Points", std::to_string(costs.row_count())},
                      {"Command, seconds", command.is_solved ? figure(command.read_seconds + command.solve_seconds)
                                                             : "over " + figure(options.patience)},
                      {"Command, MB/s read", command.is_solved ? figure(megabytes / command.read_seconds) : "-"},
                      {"Command, bytes a cell", command.is_solved ? figure(command.peak_bytes / cells) : "-"}};
    table.add(application.name(), facts, python.on(matrix.costs, matrix.supplies, matrix.demands), [&](int threads) {
      if (matrix.is_assignment) return solve(MatrixAssignmentProblem<double>{.costs = costs}, {.threads = threads});
      return solve(TransportProblem<double>{.costs = costs, .supplies = matrix.supplies, .demands = matrix.demands},
                   {.threads = threads});
    });
  }
  table.print_means();
}

}  // namespace netopt
