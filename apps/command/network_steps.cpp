#include "network_steps.hpp"

#include <algorithm>

#include <netopt/classic/integer.hpp>

#include "program_summary.hpp"
#include "step_text.hpp"

namespace netopt {
namespace {

class NetworkTrace {
 public:
  NetworkTrace(const Network& network, std::vector<std::string> names) : network_(&network), names_(std::move(names)) {}

  void operator()(const classic::NetworkStep& step) {
    const std::string text = std::visit([&](const auto& each) { return describe(each); }, step);
    print_step(fmt::format("{:>4}  {}", count_++, text));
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
      print_step(is_auxiliary_ ? "auxiliary network, in which *i joins node i to the artificial node"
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
  std::int64_t count_ = 0;
  bool is_auxiliary_ = false;
};

}  // namespace

Observer<classic::NetworkStep> network_trace(const Network& network, std::vector<std::string> names) {
  return NetworkTrace(network, std::move(names));
}

void print_knapsack_table(const KnapsackProblem& problem) {
  const auto [profit, copies] = classic::knapsack_table(problem);
  for (std::size_t j = 0; j < profit.size(); ++j)
    print_step(fmt::format("item {}  profit {}  copies {}", j + 1, vector_text(profit[j]), vector_text(copies[j])));
}

void print_tour_tree(const TourProblem& problem, const TourResult& first, const Limits& limits) {
  const auto edge_text = [](classic::TourEdge edge) { return position_text(edge.from) + "-" + position_text(edge.to); };
  const auto choice_text = [&](const classic::EdgeChoice& choice) {
    return (choice.is_used ? "with " : "without ") + edge_text(choice.edge);
  };
  classic::TourTreeOptions options{.limits = limits};
  if (const auto length = first.objective.value_or(0).in_units(problem.exponent()); length && first.objective)
    options.best = static_cast<std::int64_t>(*length);
  std::string start = fmt::format("{} gives {}\n", name_of(first.method), first.objective.value_or(0).to_string());
  classic::tour_tree(problem, options, [&](const classic::TourStep& step) {
    std::string text =
        fmt::format("{}{}: {}", std::exchange(start, ""),
                    step.path.empty() ? "root" : listed(step.path, choice_text, most_in_a_step), name_of(step.fate));
    if (!step.edges.empty())
      text += fmt::format("  bound {}  {}", Decimal(step.bound, problem.exponent()).to_string(),
                          set_text(step.edges, edge_text));
    print_step(text);
  });
}

}  // namespace netopt
