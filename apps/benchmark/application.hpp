#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

namespace netopt {

/// An instance of the generator in instances/applications. Its name is the family and at least one setting, as in
/// `supply_chain:scale=0.1:seed=3:doubles=costs`.
struct Application {
  std::string family;
  double scale = 1;
  std::int64_t seed = 1;
  /// `costs` or `all`, or empty for integers.
  std::string doubles{};

  /// Nothing if the name is that of a file, or has no settings. Throws `InvalidInput` for a bad setting.
  static std::optional<Application> parse(const std::string& name);
  /// The same, for a race that can take no other kind of instance.
  static Application named(const std::string& name);

  [[nodiscard]] std::string name() const;
  [[nodiscard]] Application with_doubles(const std::string& which) const { return {family, scale, seed, which}; }

  /// Generates the file, unless the cache has it from the same version of the generator.
  [[nodiscard]] std::filesystem::path file() const;
};

}  // namespace netopt
