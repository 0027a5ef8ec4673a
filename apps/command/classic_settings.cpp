#include "classic_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <sstream>

#include "problem_file.hpp"
#include "summary.hpp"

namespace netopt {
namespace {

std::vector<std::string> words_of(std::string list) {
  std::ranges::replace(list, ',', ' ');
  std::istringstream stream(list);
  return {std::istream_iterator<std::string>(stream), {}};
}

/// Counted from 1 in the text, and from 0 in the result.
std::int64_t position_in(std::string_view flag, std::string_view word) {
  const std::int64_t number = Decimal::parse(word).value_or(0).to_integer().value_or(0);
  if (number < 1 || number > std::numeric_limits<std::int32_t>::max())
    throw InvalidInput(fmt::format("{}: expected a number from 1 up, but found '{}'", flag, word));
  return number - 1;
}

Arc arc_in(std::string_view flag, const std::string& word, const Network& network) {
  const std::size_t dash = word.find('-', 1);
  if (dash == std::string::npos) return Arc(position_in(flag, word));
  const Node tail(position_in(flag, word.substr(0, dash)));
  const Node head(position_in(flag, word.substr(dash + 1)));
  const auto joins = [&](Arc arc) { return network.tail(arc) == tail && network.head(arc) == head; };
  const auto arcs = network.arcs();
  if (const auto count = std::ranges::count_if(arcs, joins); count != 1)
    throw InvalidInput(
        fmt::format("{}: there are {} arcs {}{}", flag, count, word, count > 1 ? ", so give its number" : ""));
  return *std::ranges::find_if(arcs, joins);
}

/// A decimal, or a quotient of two.
double number_in(const std::string& word) {
  const std::size_t slash = word.find('/');
  const auto top = Decimal::parse(word.substr(0, slash));
  const auto bottom = slash == std::string::npos ? Decimal(1) : Decimal::parse(word.substr(slash + 1)).value_or(0);
  if (!top || bottom == 0) throw InvalidInput(fmt::format("--point: expected a number, but found '{}'", word));
  return top->to_double() / bottom.to_double();
}

}  // namespace

void ClassicSettings::declare(Arguments& arguments) {
  arguments_ = arguments;
  arguments.heading(classic_heading);
  arguments.flag("--vertices", vertices, "List the vertices, rays and lines of the region");
  arguments.choice("--rule", options.rule, "The pivots of a simplex method in fractions");
  arguments.flag("--child-per-value", options.child_per_value,
                 "Give a node of branch-and-bound a child for each value, and not two");
  arguments.choice("--cut", options.ellipsoid.cut, "How the ellipsoid is cut");
  arguments.choice("--row-choice", options.ellipsoid.row_choice, "Which violated row cuts the ellipsoid");
  arguments.choice("--strategy", options.ellipsoid.strategy, "How the ellipsoid method finds an optimum");
  arguments.number("--radius", options.ellipsoid.radius, "The radius of the first ellipsoid [from the data]");
  arguments.flag("--factored,!--no-factored", options.ellipsoid.factored,
                 "Keep a factor of the ellipsoid's matrix [on]");
  arguments.choice("--projective-step", options.projective_step, "How far Karmarkar's method moves");
  arguments.number("--tau", options.path.first_tau, "Where path-following begins");
  arguments.flag("--damped,!--no-damped", options.path.damped,
                 "Keep the steps of path-following short of the boundary [on]");
  arguments.text("--point", point, "VALUES", "Where a descent starts, with commas between [any vertex, or 0]");
  arguments.choice("--line-search", options.descent.line_search, "How a descent chooses its steps");
  arguments.flag("--away-steps,!--no-away-steps", options.descent.away_steps,
                 "Let frank-wolfe also move away from earlier vertices [on]");
}

classic::MethodOptions ClassicSettings::options_for(const SolveSettings& settings) const {
  constexpr std::string_view descents = "gradient conjugate-gradient newton frank-wolfe projected-gradient";
  const std::map<std::string_view, std::string_view> owners{{"--rule", "primal-simplex dual-simplex"},
                                                            {"--basis", "primal-simplex dual-simplex"},
                                                            {"--full", "network-simplex"},
                                                            {"--child-per-value", "branch-and-bound"},
                                                            {"--cut", "ellipsoid"},
                                                            {"--row-choice", "ellipsoid"},
                                                            {"--strategy", "ellipsoid"},
                                                            {"--radius", "ellipsoid"},
                                                            {"--factored", "ellipsoid"},
                                                            {"--projective-step", "karmarkar"},
                                                            {"--tau", "path-following"},
                                                            {"--damped", "path-following"},
                                                            {"--point", descents},
                                                            {"--line-search", descents},
                                                            {"--away-steps", "frank-wolfe"}};
  bool wants_steps = settings.trace || !settings.report.empty();
  for (const auto& [flag, heading] : arguments_ ? arguments_->given() : std::vector<Arguments::Given>()) {
    const std::string plain = flag.starts_with("--no-") ? "--" + flag.substr(5) : flag;
    if (!owners.contains(plain)) continue;
    const std::vector<std::string> methods = words_of(std::string(owners.at(plain)));
    if (std::ranges::count(methods, settings.method) == 0)
      throw InvalidInput(fmt::format("{} needs --method {}", flag, listed(methods, std::identity())));
    wants_steps = true;
  }
  if (!settings.full.empty()) throw InvalidInput("--full is for networks");

  classic::MethodOptions chosen = options;
  chosen.in_fractions = wants_steps && (settings.method == "primal-simplex" || settings.method == "dual-simplex");
  for (const std::string& word : words_of(settings.basis)) chosen.basis.emplace_back(position_in("--basis", word));
  for (const std::string& word : words_of(point)) chosen.point.push_back(number_in(word));
  return chosen;
}

classic::NetworkOptions network_start(const Network& network, const SolveSettings& settings) {
  classic::NetworkOptions options{.limits = settings.options.limits};
  for (const std::string& word : words_of(settings.basis)) options.tree.push_back(arc_in("--basis", word, network));
  for (const std::string& word : words_of(settings.full)) options.at_upper.push_back(arc_in("--full", word, network));
  return options;
}

}  // namespace netopt
