#pragma once

#include <chrono>
#include <string>
#include <thread>

#include <netopt/core/error.hpp>
#include <netopt/solve/flow.hpp>

#include "command_line.hpp"

namespace netopt {

/// The arguments of `solve` that hold for every kind of problem.
struct SolveSettings {
  FlowOptions options{.threads = 0};
  std::string method = "auto";
  std::string output;
  std::string nodes_output;
  std::string routes_output;
  std::string report;
  std::string start;
  std::string basis;
  std::string full;
  bool sensitivity = false;
  bool json = false;
  bool trace = false;

  std::chrono::steady_clock::time_point began = std::chrono::steady_clock::now();
  double read_seconds = 0;
  std::jthread reading_watch;

  /// From here on, the time limit ends the program.
  void start_reading();
  /// The summary of a run that has no answer to any problem.
  [[nodiscard]] std::string summary_of(Status status, const std::string& message) const;
  /// Takes the time for reading off the limit, and from here on lets Ctrl-C stop the solve with what it has.
  void finish_reading();

  template <class Method>
  [[nodiscard]] Method method_among() const {
    if (const auto chosen = from_name<Method>(method)) return *chosen;
    refuse_method(Names<Method>::values);
  }
  [[noreturn]] void refuse_method(std::span<const char* const> names) const;
};

int exit_code(Status status);

}  // namespace netopt
