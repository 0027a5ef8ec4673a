#include "program_race.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>

#include <netopt/core/error.hpp>
#include <netopt/io/format.hpp>

#include "folders.hpp"
#include "process.hpp"
#include "scratch_file.hpp"
#include "timing.hpp"

namespace netopt {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

struct RaceSettings {
  Words paths;
  Words absent;
  std::string method = "auto";
  int repeats = 3;
  double patience = 10;
  int time_limit = 300;
  bool integer = false;
  bool semidefinite = false;
};

struct Contestant {
  std::string name;
  /// "FILE" stands for the program, and "--FORMAT" for GLPK's name of its format.
  Words command;
  /// The log has this if an optimum was found, and the objective follows the last `objective_label`.
  std::string_view optimal_mark;
  std::string_view objective_label;
};

struct Outcome {
  double seconds = 0;
  double megabytes = 0;
  std::optional<double> objective{};
};

/// netopt, and then the peers that are installed.
std::vector<Contestant> contestants_for(const RaceSettings& settings) {
  const std::string netopt = command_file();
  const std::string limit = std::to_string(settings.time_limit);
  std::vector<Contestant> contestants{
      {"netopt",
       {netopt, "solve", "FILE", "--json", "--threads", "1", "--method", settings.method, "--time-limit", limit},
       R"("status": "optimal")",
       R"("objective": )"},
      {"clp", {"clp", "FILE", "-seconds", limit, "-dualsimplex"}, "Optimal objective ", "Optimal objective "},
      {"glpsol", {"glpsol", "--FORMAT", "FILE", "--tmlim", limit}, "OPTIMAL", "obj ="},
  };
  if (settings.integer) {
    contestants[1] = {
        "cbc", {"cbc", "FILE", "-seconds", limit, "-solve"}, "Result - Optimal solution found", "Objective value:"};
    contestants[2].optimal_mark = "INTEGER OPTIMAL";
    contestants[2].objective_label = "mip =";
  }
  if (settings.semidefinite) {
    contestants.pop_back();
    contestants[1] = {"csdp", {"csdp", "FILE"}, "SDP solved", "Dual objective value:"};
  }
  std::erase_if(contestants, [&](const Contestant& contestant) {
    if (std::ranges::count(settings.absent, contestant.name) > 0 && contestant.name != "netopt") return true;
    if (run_process({contestant.command.front(), "--version"}, "/dev/null")) return false;
    std::cerr << contestant.name << " is not installed, and is left out\n";
    return true;
  });
  return contestants;
}

std::vector<fs::path> files_in(const Words& paths) {
  std::vector<fs::path> files;
  for (const fs::path path : paths) {
    if (!fs::is_directory(path)) {
      files.push_back(path);
      continue;
    }
    const auto first = std::ssize(files);
    for (const fs::path& file : fs::directory_iterator(path)) {
      const fs::path extension = (file.extension() == ".gz" ? file.stem() : file).extension();
      if (extension == ".mps" || extension == ".qps" || extension == ".lp" || extension == ".dat-s")
        files.push_back(file);
    }
    std::sort(files.begin() + first, files.end());
  }
  if (files.empty()) throw InvalidInput("there are no MPS, LP or SDPA files there");
  return files;
}

std::optional<double> objective_in(const fs::path& file, const Contestant& contestant) {
  const std::string log = (std::ostringstream() << std::ifstream(file).rdbuf()).str();
  const std::size_t found = log.rfind(contestant.objective_label);
  if (found == std::string::npos || log.find(contestant.optimal_mark) == std::string::npos) return std::nullopt;
  return std::stod(log.substr(found + contestant.objective_label.size()));
}

std::string glpk_format(const fs::path& file) {
  if (file.extension() == ".lp") return "--lp";
  const auto as_fixed = run_process({"glpsol", "--mps", file, "--check"}, "/dev/null");
  return as_fixed && as_fixed->exit_code == 0 ? "--mps" : "--freemps";
}

/// All read the same unzipped copy.
std::vector<Outcome> race(const fs::path& file, const std::vector<Contestant>& contestants,
                          const RaceSettings& settings) {
  Input input(file);
  const ScratchFile plain(detect_format(input) == FileFormat::lp ? ".lp" : ".mps");
  const auto unzipped = run_process({"gzip", "-dcf", fs::absolute(file)}, plain.path());
  if (!unzipped || unzipped->exit_code != 0) throw Error("gzip cannot unzip " + file.string());
  const std::string format = glpk_format(plain.path());

  const std::vector<ScratchFile> logs(contestants.size());
  std::vector<Outcome> outcomes(contestants.size());
  std::vector<std::function<void()>> runs;
  for (std::size_t i = 0; i < contestants.size(); ++i) {
    Words command = contestants[i].command;
    std::ranges::replace(command, std::string("FILE"), plain.path().string());
    std::ranges::replace(command, std::string("--FORMAT"), format);
    runs.emplace_back([&, i, command] {
      outcomes[i].megabytes = run_process(command, logs[i].path()).value_or(Finished()).peak_megabytes;
    });
  }
  const std::vector<double> medians = median_seconds(runs, settings.repeats, settings.patience);
  for (std::size_t i = 0; i < contestants.size(); ++i) {
    outcomes[i].seconds = medians[i];
    outcomes[i].objective = objective_in(logs[i].path(), contestants[i]);
  }
  return outcomes;
}

std::string agreement(const std::vector<Contestant>& contestants, const std::vector<Outcome>& outcomes) {
  const std::optional<double> ours = outcomes.front().objective;
  std::string text = ours ? fmt::format("{:.10g}", *ours) : "no optimum";
  for (std::size_t i = 1; i < outcomes.size(); ++i) {
    const std::optional<double> theirs = outcomes[i].objective;
    if (ours && theirs ? std::abs(*ours - *theirs) <= 1e-6 * std::max(1.0, std::abs(*ours)) : ours == theirs) continue;
    text += fmt::format("; {}: {}", contestants[i].name, theirs ? fmt::format("{:.10g}", *theirs) : "no optimum");
  }
  return text;
}

void print_comparison(const std::string& name, std::size_t peer, const std::vector<fs::path>& files,
                      const std::vector<std::vector<Outcome>>& table) {
  constexpr double noticeable_seconds = 0.1;
  double our_total = 0;
  double their_total = 0;
  std::pair<double, std::string> slowest;
  std::pair<double, std::string> largest;
  for (std::size_t i = 0; i < files.size(); ++i) {
    const Outcome& ours = table[i].front();
    const Outcome& theirs = table[i][peer];
    our_total += ours.seconds;
    their_total += theirs.seconds;
    if (ours.seconds > noticeable_seconds)
      slowest = std::max(slowest, {ours.seconds / theirs.seconds, files[i].filename()});
    largest = std::max(largest, {ours.megabytes / theirs.megabytes, files[i].filename()});
  }
  const auto told = [](const auto& worst) {
    return worst.second.empty() ? "none" : fmt::format("{} ({})", figure(worst.first), worst.second);
  };
  std::cout << fmt::format("\nnetopt / {}: in total {} s / {} s = {}. Worst beyond {} s: {}. Worst in memory: {}.\n",
                           name, figure(our_total), figure(their_total), figure(our_total / their_total),
                           noticeable_seconds, told(slowest), told(largest));
}

int run(const RaceSettings& settings) {
  if (settings.repeats < 1) throw InvalidInput("--repeats must be at least 1");
  const std::vector<fs::path> files = files_in(settings.paths);
  const std::vector<Contestant> contestants = contestants_for(settings);
  Words header{"Program"};
  for (const Contestant& contestant : contestants) header.insert(header.end(), {contestant.name + ", s", "MB"});
  header.emplace_back("Objective");
  print_header(header);

  std::vector<std::vector<Outcome>> table;
  for (const fs::path& file : files) {
    Words cells{file.filename()};
    for (const Outcome& outcome : table.emplace_back(race(file, contestants, settings))) {
      cells.insert(cells.end(), {figure(outcome.seconds), fmt::format("{:.1f}", outcome.megabytes)});
    }
    cells.push_back(agreement(contestants, table.back()));
    print_row(cells);
  }
  std::cout << '\n';
  for (std::size_t i = 0; i < contestants.size(); ++i) {
    const auto solved = std::ranges::count_if(table, [&](const auto& row) { return row[i].objective.has_value(); });
    std::cout << fmt::format("{} solved {} of {}.\n", contestants[i].name, solved, files.size());
  }
  for (std::size_t peer = 1; peer < contestants.size(); ++peer)
    print_comparison(contestants[peer].name, peer, files, table);
  return 0;
}

}  // namespace

Action race_programs(Arguments& arguments) {
  const auto settings = std::make_shared<RaceSettings>();
  arguments.list("PATH", settings->paths, "MPS, LP or SDPA files, or folders of them");
  arguments.text("--method", settings->method, "NAME", "netopt's method [auto]");
  arguments.number("--repeats", settings->repeats, "Runs of each contestant, of which the median counts");
  arguments.number("--patience", settings->patience, "Seconds after which a contestant is not run again");
  arguments.number("--time-limit", settings->time_limit, "Seconds for each run");
  arguments.flag("--integer", settings->integer, "Race Cbc in place of Clp, and GLPK's search");
  arguments.flag("--semidefinite", settings->semidefinite, "Race CSDP alone");
  arguments.texts("--without", settings->absent, "PEER", "Leave this peer out");
  return [settings] { return run(*settings); };
}

}  // namespace netopt
