#pragma once

#include <optional>
#include <string>
#include <vector>

#include <netopt/classic/network_steps.hpp>
#include <netopt/classic/options.hpp>

#include "solve_settings.hpp"

namespace netopt {

/// The arguments of `solve` that only the classical methods for programs have.
struct ClassicSettings {
  classic::MethodOptions options;
  std::string point;
  bool vertices = false;

  void declare(Arguments& arguments);
  /// Refuses the flags that the method would pass over.
  [[nodiscard]] classic::MethodOptions options_for(const SolveSettings& settings) const;

 private:
  std::optional<Arguments> arguments_;
};

/// The basis that `--basis` and `--full` name. An arc is given by its number, or as TAIL-HEAD.
classic::NetworkOptions network_start(const Network& network, const SolveSettings& settings);

}  // namespace netopt
