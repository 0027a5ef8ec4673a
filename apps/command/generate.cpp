#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <memory>

#include <netopt/core/error.hpp>
#include <netopt/generate/generate.hpp>
#include <netopt/generate/quadratic_costs.hpp>
#include <netopt/io/dimacs.hpp>

#include "commands.hpp"

namespace netopt {
namespace {

struct GenerateCommand {
  std::vector<std::string> words;
  std::optional<std::int64_t> seed;
  std::optional<double> factor;
  QuadraticDraw draw;
  std::string output;

  [[nodiscard]] GeneratorParameters parameters() const {
    const std::string& first = words.front();
    const bool classic = words.size() > 1 || std::ranges::count(generator_names, first) > 0;
    if (!classic) return named_parameters(first, seed);
    if (seed) throw InvalidInput("--seed goes with a name: classic parameters have a seed of their own");
    return parse_parameters(first, std::span(words).subspan(1));
  }

  int run() {
    const GeneratorParameters chosen = parameters();
    GeneratedInstance instance = generate(chosen);
    std::string comment = "netopt generate " + to_string(chosen);
    if (factor) {
      if (chosen.index() > 2) throw InvalidInput("--qfactor is for netgen, gridgen and goto");
      draw.factor = *factor;
      draw.seed = std::visit([](const auto& each) { return each.seed; }, chosen);
      draw_quadratic_costs(instance.problem, draw);
      comment += fmt::format(" --qfactor {} --qrule {} --qshare {}", draw.factor, name_of(draw.rule), draw.share);
      instance.kind = ProblemKind::min_cost_flow;  // The only kind of file that has room for them.
    } else if (draw.rule != QuadraticDraw().rule || draw.share != QuadraticDraw().share) {
      throw InvalidInput("--qrule and --qshare go with --qfactor");
    }
    const auto write = [&](std::ostream& out) {
      write_dimacs(out, instance.problem,
                   {.kind = instance.kind, .comment = comment, .first_nodes = instance.terminals});
    };
    output.empty() || output == "-" ? write(std::cout) : replace_file(output, write);
    return 0;
  }
};

}  // namespace

Action generate_command(Arguments& arguments) {
  const auto command = std::make_shared<GenerateCommand>();
  arguments.list("INSTANCE", command->words, "A name, or a generator and its classic parameters");
  arguments.number("--seed", command->seed, "Replaces the seed that a name implies");
  arguments.number("--qfactor", command->factor, "Add random quadratic costs of this size");
  arguments.choice("--qrule", command->draw.rule, "What the factor multiplies");
  arguments.number("--qshare", command->draw.share, "The share of arcs that get a quadratic cost");
  arguments.text("-o,--output", command->output, "FILE",
                 "Write here, gzipped if the name ends in .gz, instead of to standard output");
  arguments.examples(R"(Names (14 stands for 2^14 nodes, and the letters a to e for five seeds):
  netgen_8_14a  netgen_sr_14a  netgen_lo_8_14a  netgen_lo_sr_14a  netgen_deg_06a    LEMON's families
  gridgen_8_14a  gridgen_sr_14a  gridgen_deg_06a  goto_8_14a  goto_sr_14a
  netgen_k14_d64  gridgen_k14_d64b  goto_k14_d64c                                   any size and degree
  klingman_101 to klingman_150                                                      Klingman's problems
  net14_8_1  goto14_8_5                                                             Frangioni and Gentile's
  frames_23_512  levels_64_4096  grid_1000_1000  assign_2000_10                     max, max, sp and asn

Classic parameters:
  netgen SEED NUMBER NODES SOURCES SINKS ARCS MINCOST MAXCOST SUPPLY TSOURCES TSINKS %MAXCOST %CAPACITATED MINCAP MAXCAP
  gridgen TWOWAY SEED NODES WIDTH SOURCES SINKS DEGREE SUPPLY COSTLAW CAPACITYLAW    (a law is 1 LOW HIGH or 2 MEAN)
  goto NODES ARCS MAXCAP MAXCOST SEED
  frames SIDE FRAMES MINCAP MAXCAP SEED    levels WIDTH LEVELS MAXCAP SEED    grid ROWS COLUMNS MAXLENGTH SEED

Examples:
  netopt generate netgen_8_14a --output network.min
  netopt generate gridgen_k14_d64 --seed 7 --qfactor 1 --output quadratic.min.gz
  netopt generate goto 256 2048 10000 1000 13502460)");
  return [command] { return command->run(); };
}

}  // namespace netopt
