// What the names on the command line stand for: files, folders, lists and benchmark families.
#pragma once

#include <optional>

#include "job.hpp"

namespace netopt {

struct BatchInstance {
  std::string name{};
  /// The arguments of `generate`, if it is generated.
  Words generator{};
  /// The arguments that tell `solve` where it is.
  Words source{};
};

struct FamilyOptions {
  std::optional<std::int64_t> seeds{};
  std::optional<double> quadratic_factor{};
};

/// In order, and each once. Folders are searched without the files in `own`.
std::vector<BatchInstance> instances_in(const Words& sources, const FamilyOptions& family, const Words& own);

}  // namespace netopt
