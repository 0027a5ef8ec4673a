#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>

#include <netopt/job/job.hpp>

#include "lemon.hpp"
#include "testing.hpp"

// After lemon.hpp, which makes LEMON fit for C++20.
#include <lemon/dimacs.h>
#include <lemon/smart_graph.h>

namespace netopt::job {
namespace {

/// What LEMON's own reader makes of a converted file.
struct ReadByLemon {
  ReadByLemon(const std::string& text, const std::string& extension) {
    const auto file = std::filesystem::temp_directory_path() / (std::to_string(std::random_device()()) + extension);
    std::istringstream stream(text);
    convert({{"text", Input(stream, "text")}, {}}, file);
    std::ifstream written(file);
    if (extension == ".min") lemon::readDimacsMin(written, graph, lower, capacity, cost, supply);
    if (extension == ".max") lemon::readDimacsMax(written, graph, capacity, source, sink);
    if (extension == ".gr") lemon::readDimacsSp(written, graph, cost, source);
    std::filesystem::remove(file);
  }

  using Graph = lemon::SmartDigraph;
  Graph graph;
  Graph::ArcMap<int> lower{graph};
  Graph::ArcMap<int> capacity{graph};
  Graph::ArcMap<int> cost{graph};
  Graph::NodeMap<int> supply{graph};
  Graph::Node source = lemon::INVALID;
  Graph::Node sink = lemon::INVALID;
};

TEST_CASE("LEMON reads every arc of a written file, and unlimited ones have room for the optimum") {
  // The cycle from node 2 to node 3 and back pays, so the optimum has 4 + 50 units on the second arc.
  const ReadByLemon cheapest("p min 3 3\nn 1 4\nn 3 -4\na 1 2 0 inf 1\na 2 3 0 inf -5\na 3 2 0 50 1\n", ".min");
  REQUIRE(cheapest.graph.arcNum() == 3);
  CHECK(cheapest.capacity[ReadByLemon::Graph::arcFromId(1)] > 54);

  const ReadByLemon most("p max 3 3\nn 1 s\nn 3 t\na 1 2 inf\na 2 3 7\na 2 3 8\n", ".max");
  REQUIRE(most.graph.arcNum() == 3);
  CHECK(most.capacity[ReadByLemon::Graph::arcFromId(0)] > 15);
}

TEST_CASE("LEMON does not take the target of a shortest-path file for its source") {
  const ReadByLemon paths("p sp 3 2\nn 2 s\nn 3 t\na 2 1 1\na 1 3 2\n", ".gr");
  CHECK(paths.graph.arcNum() == 2);
  CHECK(ReadByLemon::Graph::id(paths.source) == 1);
}

}  // namespace
}  // namespace netopt::job
