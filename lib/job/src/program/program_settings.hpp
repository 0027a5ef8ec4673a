// The options that only programs have.
#pragma once

#include <string>
#include <vector>

#include <netopt/classic/options.hpp>
#include <netopt/ilp/options.hpp>

#include "request/declarations.hpp"
#include "request/job.hpp"

namespace netopt::job {

struct ProgramSettings {
  bool presolve = true;
  bool crossover = true;
  bool relax = false;
  bool conflict = false;
  bool cuts = true;
  IntegerOptions integer;
  std::vector<std::string> cost_direction;
  std::vector<std::string> rhs_direction;

  void declare(Declarations& options);
};

struct ClassicSettings {
  classic::MethodOptions methods;
  std::string point;
  bool vertices = false;

  void declare(Declarations& options);
  /// Refuses the options that the job's method would pass over.
  [[nodiscard]] classic::MethodOptions options_for(const Job& job) const;
};

}  // namespace netopt::job
