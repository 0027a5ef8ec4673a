#include "application.hpp"

#include <fmt/format.h>

#include <sstream>

#include <netopt/core/decimal.hpp>
#include <netopt/core/error.hpp>
#include <netopt/io/files.hpp>

#include "folders.hpp"
#include "python.hpp"
#include "scratch_file.hpp"

namespace netopt {
namespace {

namespace fs = std::filesystem;

fs::path generator_folder() { return source_folder() / "instances/applications"; }

/// A sum, since the files come in no fixed order.
std::size_t generator_version() {
  std::size_t version = 0;
  for (const fs::path& file : fs::directory_iterator(generator_folder())) {
    if (file.extension() == ".py") version += std::hash<std::string>()(read_text(Input(file)));
  }
  return version;
}

/// Returns false if the setting is not valid.
bool apply_setting(const std::string& setting, Application& application) {
  const std::size_t equals = setting.find('=');
  const std::string key = setting.substr(0, equals);
  const std::string value = setting.substr(equals + 1);
  const Decimal number = Decimal::parse(value).value_or(-1);
  if (key == "scale") {
    application.scale = number.to_double();
    return application.scale > 0;
  }
  if (key == "seed") {
    application.seed = number.to_integer().value_or(-1);
    return application.seed >= 0;
  }
  application.doubles = value;
  return key == "doubles" && (value == "costs" || value == "all");
}

}  // namespace

std::optional<Application> Application::parse(const std::string& name) {
  const std::size_t colon = name.find(':');
  if (colon == std::string::npos || name.find('/') != std::string::npos || fs::exists(name)) return std::nullopt;
  Application application{.family = name.substr(0, colon)};
  std::istringstream settings(name.substr(colon + 1));
  for (std::string setting; std::getline(settings, setting, ':');) {
    if (apply_setting(setting, application)) continue;
    throw InvalidInput(
        fmt::format("{}: expected scale=NUMBER, seed=NUMBER or doubles=costs|all, but found '{}'", name, setting));
  }
  return application;
}

Application Application::named(const std::string& name) {
  if (auto application = parse(name)) return *std::move(application);
  throw InvalidInput(name + ": expected an application, such as supply_chain:scale=1");
}

std::string Application::name() const {
  // Twelve digits drop the rounding error of a product of scales.
  return fmt::format("{}:scale={:.12g}:seed={}{}{}", family, scale, seed, doubles.empty() ? "" : ":doubles=", doubles);
}

fs::path Application::file() const {
  static const fs::path folder = cache_folder() / "instances" / fmt::format("{:016x}", generator_version());
  fs::path cached = folder / name();
  if (fs::exists(cached)) return cached;

  std::vector<std::string> arguments{family, fmt::format("--scale={:.12g}", scale), fmt::format("--seed={}", seed)};
  if (!doubles.empty()) arguments.push_back("--doubles=" + doubles);
  fs::create_directories(folder);
  const ScratchFile partial(".partial", folder);
  const auto finished = run_python(generator_folder(), arguments, partial.path());
  if (!finished) throw Error(name() + ": the generator needs Python with NumPy and SciPy, which ./dev peers installs");
  if (finished->exit_code != 0) throw InvalidInput(name() + ": the generator cannot make this");
  fs::rename(partial.path(), cached);
  return cached;
}

}  // namespace netopt
