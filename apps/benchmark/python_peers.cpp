#include "python_peers.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <fstream>
#include <iostream>

#include <netopt/core/error.hpp>
#include <netopt/io/files.hpp>

#include "folders.hpp"
#include "python.hpp"

namespace netopt {
namespace {

std::filesystem::path peers_script() { return source_folder() / "apps/benchmark/peers"; }

void write_binary(std::ostream& out, const auto& numbers) {
  const auto bytes = std::as_bytes(std::span(numbers));
  out.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
}

}  // namespace

PythonPeers::PythonPeers(std::string kind) : kind_(std::move(kind)) {
  const ScratchFile list;
  const auto finished = run_python(peers_script(), {kind_, "list"}, list.path());
  if (!finished) {
    std::cerr << "The peers from PyPI are not installed, and are left out. ./dev peers installs them.\n";
    return;
  }
  if (finished->exit_code != 0) throw Error("cannot list the peers from PyPI");
  std::ifstream lines(list.path());
  std::string versions;
  for (std::string name, version; lines >> name >> version;) {
    versions += fmt::format("{}{} {}", installed_.empty() ? "" : ", ", name, version);
    installed_.push_back(name);
  }
  if (!installed_.empty()) std::cout << "With " << versions << ".\n\n";
}

std::vector<TimedPeer> PythonPeers::on(const FlowProblem<std::int64_t>& network) {
  if (installed_.empty()) return {};
  constexpr std::int64_t no_limit = -1;
  std::vector<std::int64_t> numbers{std::ssize(network.nodes())};
  for (const Node node : network.nodes()) numbers.push_back(network.supply(node));
  for (const Arc arc : network.arcs()) {
    const std::int64_t lower = network.lower(arc);
    const std::optional<std::int64_t> capacity = network.capacity(arc);
    numbers.insert(numbers.end(), {network.tail(arc).index(), network.head(arc).index(), lower,
                                   capacity ? *capacity - lower : no_limit, network.cost(arc),
                                   std::bit_cast<std::int64_t>(network.quadratic(arc))});
  }
  replace_file(problem_.path(), [&](std::ostream& out) { write_binary(out, numbers); });
  return on_problem_file();
}

std::vector<TimedPeer> PythonPeers::on(std::span<const double> costs, std::span<const double> supplies,
                                       std::span<const double> demands) {
  if (installed_.empty()) return {};
  replace_file(problem_.path(), [&](std::ostream& out) {
    write_binary(out, std::array<std::int64_t, 2>{std::ssize(supplies), std::ssize(demands)});
    for (const std::span<const double> numbers : {supplies, demands, costs}) write_binary(out, numbers);
  });
  return on_problem_file();
}

std::vector<TimedPeer> PythonPeers::on_problem_file() const {
  std::vector<TimedPeer> peers;
  for (const std::string& name : installed_) {
    const auto time = [this, name](const PeerLimits& limits) {
      const ScratchFile report;
      const auto finished = run_python(peers_script(),
                                       {kind_, "time", name, problem_.path(), fmt::to_string(limits.first_run_seconds),
                                        fmt::to_string(limits.total_seconds), fmt::to_string(limits.runs)},
                                       report.path());
      return read_peer_report(finished.value_or(Finished{.exit_code = -1}), report.path(), limits);
    };
    peers.push_back({name, time});
  }
  return peers;
}

}  // namespace netopt
