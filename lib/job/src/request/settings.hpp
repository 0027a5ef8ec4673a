// The groups of options that belong to no one kind of problem.
#pragma once

#include <span>
#include <string>

#include <netopt/check/flow.hpp>
#include <netopt/core/control.hpp>
#include <netopt/io/format.hpp>
#include <netopt/io/tables.hpp>

#include "request/declarations.hpp"

namespace netopt::job {

inline constexpr const char* main_heading = "Options";

struct FormatSettings {
  FileFormat format = FileFormat::automatic;

  void declare(Declarations& options);
};

struct TableSettings {
  const Source* nodes = nullptr;
  TableOptions reading;

  void declare(Declarations& options);
  /// Whether any is given that only a table can follow.
  [[nodiscard]] bool any() const {
    return nodes != nullptr || !reading.columns.empty() || reading.decimal_mark != DecimalMark::automatic ||
           reading.layout != TableLayout::automatic || reading.zero_cells != ZeroCells::automatic;
  }
};

struct SolveSettings {
  std::string method = "auto";
  int threads = 0;
  Limits limits;
  std::string output;
  const Source* start = nullptr;
  bool sensitivity = false;
  bool json = false;
  bool trace = false;
  std::string basis;
  std::string full;
  std::string report;

  void declare(Declarations& options);

  template <class Method>
  [[nodiscard]] Method method_among() const {
    if (const auto chosen = from_name<Method>(method)) return *chosen;
    refuse_method(Names<Method>::values);
  }
  [[noreturn]] void refuse_method(std::span<const char* const> names) const;
};

struct VerifySettings {
  CheckOptions check;

  void declare(Declarations& options);
};

struct ConvertSettings {
  std::string nodes_output;
  bool dual = false;
  bool relax = false;

  void declare(Declarations& options);
};

}  // namespace netopt::job
