#include "network/network_steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/core/text.hpp>

#include "output/step_text.hpp"
#include "request/lists.hpp"

namespace netopt::job {
namespace {

class NetworkTrace {
 public:
  NetworkTrace(const Network& network, std::vector<std::string> names, Observer<std::string_view> trace)
      : network_(&network), names_(std::move(names)), trace_(std::move(trace)) {}

  void operator()(const classic::NetworkStep& step) {
    const std::string text = std::visit([&](const auto& each) { return describe(each); }, step);
    trace_(fmt::format("{:>4}  {}", count_++, text));
  }

 private:
  [[nodiscard]] std::string node_text(Node node) const {
    return node.index() < names_.size() ? printable(names_[node.index()]) : position_text(node);
  }

  [[nodiscard]] std::string arc_text(Arc arc) const {
    if (!network_->contains(arc)) return "*" + node_text(Node(arc.index() - network_->arc_count()));
    return node_text(network_->tail(arc)) + "-" + node_text(network_->head(arc));
  }

  [[nodiscard]] std::string pivot_text(const auto& step, std::string_view otherwise) const {
    if (!step.entering) return "";
    return fmt::format("\n      {} enters, {}", arc_text(*step.entering),
                       step.leaving ? arc_text(*step.leaving) + " leaves" : std::string(otherwise));
  }

  std::string describe(const classic::TreeStep& step) {
    if (std::exchange(is_auxiliary_, step.is_auxiliary) != step.is_auxiliary) {
      trace_(is_auxiliary_ ? "auxiliary network, in which *i joins node i to the artificial node"
                           : "the given network");
      count_ = 0;
    }
    const auto of_arc = [&](Arc arc) { return arc_text(arc); };
    return fmt::format("T = {}  U = {}  cost {}\n      x = {} {}  potentials {} {}{}{}", set_text(step.tree, of_arc),
                       set_text(step.at_upper, of_arc), step.cost.to_string(), vector_text(step.flow),
                       class_text(step.flow_feasible, step.flow_degenerate), vector_text(step.potential),
                       class_text(step.potential_feasible, step.potential_degenerate),
                       pivot_text(step, "and its cycle has no limit"),
                       step.leaving ? ", theta = " + step.theta.to_string() : "");
  }

  [[nodiscard]] std::string describe(const classic::LabelStep& step) const {
    const auto distance = [](const std::optional<Decimal>& label) { return label ? label->to_string() : "inf"; };
    const auto predecessor = [&](std::optional<Arc> arc) { return arc ? node_text(network_->tail(*arc)) : "-"; };
    return fmt::format(
        "{}distances ({})  predecessors ({}){}", step.scanned ? "scanned " + node_text(*step.scanned) + "  " : "",
        listed(step.distance, distance, most_in_a_step), listed(step.last_arc, predecessor, most_in_a_step),
        pivot_text(step, "and closes a negative cycle"));
  }

  [[nodiscard]] std::string describe(const classic::AugmentStep& step) const {
    std::string path;
    for (const Node node : step.nodes) path += (path.empty() ? "" : "-") + node_text(node);
    return fmt::format("path {} takes {}  total {}", path, step.amount.to_string(), step.total.to_string());
  }

  const Network* network_;
  std::vector<std::string> names_;
  Observer<std::string_view> trace_;
  std::int64_t count_ = 0;
  bool is_auxiliary_ = false;
};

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

}  // namespace

classic::NetworkOptions textbook_options(Job& job, const Network& network, std::vector<std::string> names) {
  const SolveSettings& settings = job.solving();
  if (settings.sensitivity || settings.start != nullptr)
    throw InvalidInput("--sensitivity and --start do not go with the steps of a textbook method");
  classic::NetworkOptions options{.limits = job.finish_reading()};
  for (const std::string& word : words_of(settings.basis)) options.tree.push_back(arc_in("--basis", word, network));
  for (const std::string& word : words_of(settings.full)) options.at_upper.push_back(arc_in("--full", word, network));
  if (settings.trace) options.observer = NetworkTrace(network, std::move(names), job.step_trace());
  return options;
}

}  // namespace netopt::job
