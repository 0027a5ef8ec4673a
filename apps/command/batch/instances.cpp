#include "instances.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <set>

#include <netopt/core/error.hpp>
#include <netopt/generate/generate.hpp>

#include "lists.hpp"
#include "output/text.hpp"
#include "request/files.hpp"

namespace netopt {
namespace {

namespace fs = std::filesystem;
using job::extension_of;

constexpr std::array problem_extensions{".min", ".max", ".asn", ".gr",    ".dmx", ".net", ".csv",  ".dot", ".gv",
                                        ".mps", ".qps", ".lp",  ".dat-s", ".kp",  ".tsp", ".atsp", ".qfc", ".qdr"};
constexpr std::int64_t most_in_a_family = 1'000'000;

bool is_generated(const std::string& name) {
  try {
    named_parameters(name);
    return true;
  } catch (const InvalidInput&) {
    return false;
  }
}

/// Without ".gz" and the extension before it.
std::string stem_of(const fs::path& file) {
  return fs::path(file.extension() == ".gz" ? fs::path(file).replace_extension() : file).replace_extension();
}

std::optional<std::string> companion(const std::string& stem, std::initializer_list<const char*> endings) {
  for (const char* ending : endings) {
    for (const char* zipped : {"", ".gz"}) {
      if (std::error_code ignored; fs::exists(stem + ending + zipped, ignored)) return stem + ending + zipped;
    }
  }
  return std::nullopt;
}

/// A name that starts with a dash must not be taken for a flag.
std::string as_argument(const std::string& file) { return file.starts_with('-') ? "./" + file : file; }

BatchInstance file_instance(const std::string& file) {
  const std::string extension = extension_of(file);
  std::string stem = stem_of(file);
  if (const auto network = companion(stem, {".dmx", ".min"}); network && (extension == ".qfc" || extension == ".qdr"))
    return {.name = file, .source = {as_argument(*network), "--quadratic", as_argument(file)}};
  if (stem.ends_with("_arcs")) stem.resize(stem.size() - 5);
  if (const auto nodes = companion(stem, {"_nodes.csv"}); nodes && extension == ".csv")
    return {.name = file, .source = {as_argument(file), "--nodes", as_argument(*nodes)}};
  return {.name = file, .source = {as_argument(file)}};
}

class Collector {
 public:
  Collector(const FamilyOptions& family, const Words& own) : family_(family), own_(own) {
    if (family.seeds.value_or(1) < 1 || family.seeds > most_in_a_family)
      throw InvalidInput("--seeds must be between 1 and 1,000,000");
  }

  void add_source(const std::string& source) {
    if (extension_of(source) == ".txt" || extension_of(source) == ".list") {
      add_list(source);
    } else if (!add_existing(source) && !add_family(source)) {
      throw InvalidInput(fmt::format("{}: there is no such file, folder or benchmark family", source));
    }
  }

  std::vector<BatchInstance> instances;

 private:
  void add(BatchInstance instance) {
    if (names_.insert(instance.name).second) instances.push_back(std::move(instance));
  }

  bool add_existing(const fs::path& path) {
    std::error_code ignored;
    if (!fs::exists(path, ignored)) return false;
    fs::is_directory(path) ? add_folder(path) : add(file_instance(path.lexically_normal()));
    return true;
  }

  void add_folder(const fs::path& folder) {
    std::set<std::string> files;
    Words others;
    for (const fs::path& file : fs::directory_iterator(folder)) {
      std::error_code ignored;
      if (std::ranges::any_of(own_, [&](const std::string& own) { return fs::equivalent(file, own, ignored); }))
        continue;
      if (std::ranges::count(problem_extensions, extension_of(file)) == 0 || !fs::is_regular_file(file, ignored)) {
        others.push_back(file.filename());
      } else if (!stem_of(file).ends_with("_nodes")) {
        files.insert(file.lexically_normal());
      }
    }
    for (const std::string& file : files) add(file_instance(file));
    std::ranges::sort(others);
    if (!others.empty())
      std::cerr << fmt::format("{}: left out for their names: {}\n", folder.string(),
                               job::listed(others, printable, 5));
  }

  /// A missing file is one job that fails, and does not stop the others.
  void add_list(const fs::path& list) {
    for (const std::string& line : read_list(list)) {
      if (const fs::path path = list.parent_path() / line; !add_existing(path) && !add_family(line))
        add(file_instance(path.lexically_normal()));
    }
  }

  /// The name may end in a range, as in netgen_8_08..12.
  bool add_family(const std::string& name) {
    const std::size_t dots = name.find("..");
    if (dots == std::string::npos || dots == 0) return add_seeds(name);
    const std::size_t start = name.find_last_not_of("0123456789", dots - 1) + 1;
    const auto first = Decimal::parse(name.substr(start, dots - start)).value_or(-1).to_integer().value_or(-1);
    const std::size_t end = std::min(name.find_first_not_of("0123456789", dots + 2), name.size());
    const auto last = Decimal::parse(name.substr(dots + 2, end - dots - 2)).value_or(-1).to_integer().value_or(-1);
    for (std::int64_t number = first; number <= last; ++number) {
      if (last - first > most_in_a_family ||
          !add_seeds(fmt::format("{}{:0{}}{}", name.substr(0, start), number, dots - start, name.substr(end))))
        return false;
    }
    return 0 <= first && first <= last;
  }

  bool add_seeds(const std::string& name) {
    const bool lacks_letter = is_generated(name + "a");
    if (!lacks_letter && !is_generated(name)) return false;
    const auto add_generated = [&](Words words) {
      if (family_.quadratic_factor)
        words.insert(words.end(), {"--qfactor", fmt::format("{}", *family_.quadratic_factor)});
      std::string whole;
      for (const std::string& word : words) whole += (whole.empty() ? "" : " ") + word;
      add({whole, words, {"-"}});
    };
    for (std::int64_t seed = 1; seed <= family_.seeds.value_or(0); ++seed)
      add_generated({lacks_letter ? name + "a" : name, "--seed", std::to_string(seed)});
    if (family_.seeds) return true;
    for (const std::string& letter : lacks_letter ? Words{"a", "b", "c", "d", "e"} : Words{""})
      add_generated({name + letter});
    return true;
  }

  const FamilyOptions& family_;
  const Words& own_;
  std::set<std::string> names_;
};

}  // namespace

std::vector<BatchInstance> instances_in(const Words& sources, const FamilyOptions& family, const Words& own) {
  Collector collector(family, own);
  for (const std::string& source : sources) collector.add_source(source);
  if (collector.instances.empty()) throw InvalidInput("there are no problems to solve");
  const bool has_generated =
      std::ranges::any_of(collector.instances, [](const BatchInstance& each) { return !each.generator.empty(); });
  if ((family.seeds || family.quadratic_factor) && !has_generated)
    throw InvalidInput("--seeds and --qfactor are for benchmark families");
  return std::move(collector.instances);
}

}  // namespace netopt
