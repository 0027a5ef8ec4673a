#pragma once

#include <chrono>
#include <list>
#include <optional>
#include <span>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include <netopt/io/dimacs.hpp>
#include <netopt/ip/options.hpp>
#include <netopt/job/job.hpp>

#include "request/settings.hpp"
#include "tables/lane_matrix.hpp"

namespace netopt::job {

/// One request while it is served. A kind of problem gets its input, its options and its clock from here, and tells the
/// caller through it. The request and the monitor must outlive it.
class Job {
 public:
  /// Refuses the options that are not for this task.
  Job(const Request& request, Task task, const Monitor& monitor);

  [[nodiscard]] Task task() const { return task_; }
  [[nodiscard]] const Options& options() const { return request_.options; }
  template <class Group>
  [[nodiscard]] Group settings() const {
    return settings_in<Group>(options());
  }
  [[nodiscard]] const SolveSettings& solving() const { return solving_; }
  [[nodiscard]] const TableSettings& tables() const { return tables_; }

  [[nodiscard]] const std::string& name() const { return request_.problem.name; }
  /// The name without its folder.
  [[nodiscard]] std::string title() const;
  /// The files that no output may replace. The start is not among them, since a solution may take its place.
  [[nodiscard]] std::vector<std::string> input_files() const;
  /// Opens the problem, if need be. Never `automatic`.
  FileFormat format();
  const Input& input();
  /// The input lasts as long as the job.
  Input open(const Source& source);

  /// These pass the readers' warnings on. The last two also read Graphviz and GraphML files, and keep the `readings`.
  DimacsFile read_dimacs(bool maximize = false);
  TableFile read_tables(ProblemKind kind);
  /// The lanes of a large cost matrix go to `matrix`, if that is given, and not to the model.
  TableFile read_tables(const TableOptions& options, std::optional<LaneMatrix>* matrix = nullptr);
  /// How the tables were read, for the summary.
  std::vector<TableReading>& readings() { return readings_; }

  /// Returns the limits of the solve, with the time for reading taken off.
  Limits finish_reading();
  [[nodiscard]] double read_seconds() const { return read_seconds_; }

  void warn(std::string_view line) const;
  void warn_of(std::span<const std::string> lines) const;
  /// Never empty.
  [[nodiscard]] Observer<std::string_view> step_trace() const;
  /// The table of an interior-point method's iterations. Empty unless a trace is asked for.
  [[nodiscard]] Observer<IterationRecord> iteration_trace() const;
  [[nodiscard]] const ProgressCallback& progress() const { return monitor_.progress; }
  /// For a method whose trace shows its progress already.
  [[nodiscard]] ProgressCallback progress_unless_traced() const { return solving_.trace ? nullptr : progress(); }

 private:
  FileFormat detected_format(Input& input) const;

  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  const Request& request_;
  Task task_;
  const Monitor& monitor_;
  SolveSettings solving_;
  TableSettings tables_;
  FileFormat format_;
  std::list<std::istringstream> tables_as_text_;
  std::optional<Input> input_;
  std::vector<TableReading> readings_;
  double read_seconds_ = 0;
};

}  // namespace netopt::job
