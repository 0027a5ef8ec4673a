#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include <netopt/graph/problem_kind.hpp>
#include <netopt/job/job.hpp>
#include <netopt/lp/program.hpp>
#include <netopt/planning/network_model.hpp>

#include "output/answer.hpp"
#include "request/declarations.hpp"
#include "request/job.hpp"

namespace netopt::job {

/// What becomes of an option that does not apply to a kind.
enum class OtherOptions : std::uint8_t {
  refused,     ///< "--x does not go with a knapsack".
  redirected,  ///< "--x is for programs, but this file holds a network".
  ignored,     ///< The kind warns of it. Only for one that was released without refusing it.
};

/// A kind of problem: how it is recognized, which options it takes, and how each task is done for it.
struct Kind {
  /// As `OptionInfo::kinds` has it.
  std::string_view name{};
  /// For messages, such as "a knapsack" and "knapsacks".
  std::string_view noun{};
  std::string_view plural{};
  /// What its file holds, if `noun` does not say.
  std::string_view content{};
  /// Asked in the order of the registry.
  bool (*recognizes)(Job&) = nullptr;

  /// Declares its own options.
  void (*declare)(Declarations&) = nullptr;
  /// The options that it takes besides those. One that no kind declares or names here applies to all kinds.
  std::vector<std::string_view> shared_options{};
  OtherOptions other_options = OtherOptions::refused;
  /// Its lines in the help of the option `method`.
  std::vector<std::string_view> methods{};
  /// Those that the option `output` may have.
  std::vector<std::string_view> extensions{};

  /// Reads the problem, calls `Job::finish_reading`, and solves it.
  std::unique_ptr<Answer> (*solve)(Job&) = nullptr;
  Verification (*verify)(Job&, const Source& solution) = nullptr;
  /// For `convert`, and null where the problem has no such form. The model is to be written as a `ProblemKind`.
  Program (*as_program)(Job&) = nullptr;
  NetworkModel (*as_model)(Job&, ProblemKind) = nullptr;
};

}  // namespace netopt::job
