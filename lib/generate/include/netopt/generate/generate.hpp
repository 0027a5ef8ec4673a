// The classic DIMACS generators. The same parameters give the same instance as the original programs, line for line.
// Parameters that those refuse, or on which they loop or overflow, throw `InvalidInput`.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/problem_kind.hpp>

namespace netopt {

/// NETGEN (Klingman, Napier and Stutz): random networks around a feasible skeleton. Fields are in the classic order.
struct NetgenParameters {
  std::int64_t seed = 13502460;
  std::int64_t problem_number = 1;  ///< Only a label.
  std::int64_t nodes = 0;
  std::int64_t sources = 1;
  std::int64_t sinks = 1;
  std::int64_t arcs = 0;  ///< A target: the instance may have more or fewer.
  std::int64_t min_cost = 1;
  std::int64_t max_cost = 10000;
  std::int64_t total_supply = 0;
  std::int64_t transshipment_sources = 0;  ///< Sources that arcs may enter.
  std::int64_t transshipment_sinks = 0;    ///< Sinks that arcs may leave.
  std::int64_t percent_max_cost = 100;     ///< Of the skeleton's arcs.
  std::int64_t percent_capacitated = 100;
  std::int64_t min_capacity = 1;
  std::int64_t max_capacity = 1000;
};

struct UniformLaw {
  float low = 1;
  float high = 1;
};

struct ExponentialLaw {
  float mean = 1;
};

using RandomLaw = std::variant<UniformLaw, ExponentialLaw>;

/// GRIDGEN (Lee and Orlin): a grid with random arcs, and one more node that joins the sources to the sinks.
struct GridgenParameters {
  bool two_way = true;
  std::int64_t seed = 13502460;
  std::int64_t nodes = 0;  ///< Adjusted to fill a rectangle.
  std::int64_t width = 0;
  std::int64_t sources = 1;
  std::int64_t sinks = 1;
  std::int64_t degree = 8;  ///< Arcs for each node.
  std::int64_t total_supply = 0;
  RandomLaw cost = UniformLaw{.low = 1, .high = 10000};
  /// As in the classic program, this gives only the numbers. The kind of law is that of `cost`.
  RandomLaw capacity = UniformLaw{.low = 1, .high = 1000};
};

/// GOTO (Goldberg): a long, thin grid on a torus, with one source and one sink.
struct GotoParameters {
  std::int64_t nodes = 0;
  std::int64_t arcs = 0;
  std::int64_t max_capacity = 10000;
  std::int64_t max_cost = 1000;
  std::int64_t seed = 13502460;
};

// The next three are in the style of classic families, but do not match any program line for line.

/// For maximum flows, like GENRMF: square grids of wide arcs, each joined to the next by a random permutation.
struct FramesParameters {
  std::int64_t side = 0;
  std::int64_t frames = 0;
  std::int64_t min_capacity = 1;
  std::int64_t max_capacity = 10000;
  std::int64_t seed = 13502460;
};

/// For maximum flows, like the Washington random level graphs: each node has three arcs into the next level.
struct LevelsParameters {
  std::int64_t width = 0;
  std::int64_t levels = 0;
  std::int64_t max_capacity = 10000;
  std::int64_t seed = 13502460;
};

/// For shortest paths: a two-way grid with random lengths.
struct GridParameters {
  std::int64_t rows = 0;
  std::int64_t columns = 0;
  std::int64_t max_length = 10000;
  std::int64_t seed = 13502460;
};

using GeneratorParameters = std::variant<NetgenParameters, GridgenParameters, GotoParameters, FramesParameters,
                                         LevelsParameters, GridParameters>;

/// In the order of `GeneratorParameters`.
inline constexpr std::array generator_names{"netgen", "gridgen", "goto", "frames", "levels", "grid"};

struct GeneratedInstance {
  FlowProblem<std::int64_t> problem{};
  /// For a maximum flow, the supplies only mark the terminals. NETGEN calls some of its instances assignment or
  /// maximum-flow problems.
  ProblemKind kind = ProblemKind::min_cost_flow;
  /// The sources and sinks, in the order in which the classic program lists them.
  std::vector<Node> terminals{};
};

GeneratedInstance generate(const GeneratorParameters& parameters);

/// The parameters of a benchmark instance such as `netgen_8_14a`, `goto_k14_d64`, `klingman_101` or `net14_8_1`.
/// `seed` replaces the one that the name implies.
GeneratorParameters named_parameters(std::string_view name, std::optional<std::int64_t> seed = std::nullopt);

/// Reads a generator's parameters in the order of their fields, which is the classic program's.
GeneratorParameters parse_parameters(std::string_view generator, std::span<const std::string> words);
/// The generator's name followed by its classic input.
std::string to_string(const GeneratorParameters& parameters);

}  // namespace netopt
