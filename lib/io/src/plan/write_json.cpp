#include <algorithm>

#include <netopt/io/plan.hpp>

#include "solution/print_json.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace {

class PlanWriter {
 public:
  PlanWriter(std::ostream& out, const NetworkModel& model, const Plan& plan) : out_(out), model_(model), plan_(plan) {}

  void write(const JsonOptions& options) {
    print_summary(out_, plan_, options.problem, options.read_seconds);
    out_.print(R"(, "balance": ")", name_of(plan_.balance), "\"");
    if (plan_.objective && plan_.balance != Balance::exact) {
      print_total("left_over", &SitePlan::left_over);
      print_total("short_by", &SitePlan::short_by);
    }
    if (plan_.objective && plan_.fixed_cost) print_design(*plan_.objective, *plan_.fixed_cost);
    if (const auto sentences = explain(model_, plan_); !sentences.empty()) {
      out_.print(R"(, "explanation": )");
      print_list(out_, sentences, [&](const std::string& sentence) { out_.print(json_string(sentence)); });
    }
    if (plan_.obstacle) print_obstacle(*plan_.obstacle);
    if (has_sensitivity()) out_.print(R"(, "sharp": )", plan_.sharp);
    if (options.evidence) print_details();
    out_.print("}\n");
    out_.flush();
  }

 private:
  [[nodiscard]] bool has_sensitivity() const { return !plan_.lanes.empty() && plan_.lanes.front().cost_range; }

  void print_field(std::string_view name, const std::optional<Decimal>& number) {
    out_.print(", \"", name, "\": ");
    number ? out_.print(*number) : out_.print("null");
  }

  void print_total(std::string_view name, Decimal SitePlan::* field) {
    ExactSum sum;
    for (const SitePlan& site : plan_.sites) sum.add_product(site.*field, 1);
    print_field(name, sum.total().value);
  }

  void print_design(const Decimal& objective, const Decimal& fixed_cost) {
    print_field("fixed_cost", fixed_cost);
    print_field("flow_cost", objective - fixed_cost);
    out_.print(R"(, "bound_rests_on_search": true)");
  }

  void print_names(const std::vector<Node>& sites) {
    print_list(out_, sites, [&](Node site) { out_.print(json_string(model_.site(site).name)); });
  }

  void print_obstacle(const Obstacle& obstacle) {
    out_.print(R"(, "obstacle": {"kind": ")", name_of(obstacle.kind), R"(", "sites": )");
    print_names(obstacle.sites);
    print_field("needed", obstacle.needed);
    print_field("possible", obstacle.possible);
    print_field("missing_elsewhere", obstacle.missing_elsewhere);
    out_.print(R"(, "limiting_sites": )");
    print_names(obstacle.limiting_sites);
    out_.print(R"(, "limiting_lanes": )");
    print_value(out_, obstacle.limiting_lanes);
    out_.print(R"(, "forcing_lanes": )");
    print_value(out_, obstacle.forcing_lanes);
    out_.print(R"(, "remedy": )", obstacle.remedy ? json_string(name_of(*obstacle.remedy)) : "null", "}");
  }

  /// Whether the proof speaks of nodes or arcs besides the sites and lanes.
  [[nodiscard]] bool is_expanded() const {
    return plan_.balance != Balance::exact || model_.is_design() || std::ranges::any_of(model_.lanes, &Lane::two_way) ||
           std::ranges::any_of(model_.sites, [](const Site& site) { return site.capacity.has_value(); });
  }

  [[nodiscard]] FlowSolution by_lane_and_site() const {
    FlowSolution solution{.status = plan_.status, .cycle = plan_.cycle};
    std::vector<Decimal> flow(plan_.lanes.size());
    std::ranges::transform(plan_.lanes, flow.begin(), &LanePlan::flow);
    solution.flow = to_values<Arc>(flow);
    std::vector<Decimal> potential(std::min(plan_.proof.potential.size(), model_.sites.size()));
    for (std::size_t i = 0; i < potential.size(); ++i) potential[i] = plan_.proof.potential.exact(Node(i));
    solution.potential = to_values<Node>(potential);
    for (const Node node : plan_.proof.cut) {
      if (node.index() < model_.sites.size()) solution.cut.push_back(node);
    }
    return solution;
  }

  void print_rows(std::string_view name, const auto& rows, const auto& print_row) {
    out_.print(",\n \"", name, "\": ");
    print_list(out_, rows, [&](const auto& row) {
      out_.print("\n  {");
      print_row(row);
      out_.print("}");
    });
  }

  void print_details() {
    if (is_expanded()) print_evidence(out_, by_lane_and_site());
    print_evidence(out_, plan_.proof, is_expanded() ? "plain_" : "");
    print_rows("sites", model_.nodes(), [&](Node node) { print_site(node); });
    print_rows("lanes", model_.arcs(), [&](Arc arc) { print_lane(arc); });
    if (!plan_.routes.empty()) print_rows("routes", plan_.routes, [&](const FlowRoute& route) { print_route(route); });
  }

  void print_extra(const std::vector<std::string>& columns, const std::vector<std::string>& cells) {
    if (columns.empty()) return;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      out_.print(i == 0 ? R"(, "extra": {)" : ", ", json_string(columns[i]), ": ",
                 json_string(i < cells.size() ? cells[i] : ""));
    }
    out_.print("}");
  }

  void print_site(Node node) {
    const Site& site = model_.site(node);
    out_.print(R"("node": )", json_string(site.name));
    if (plan_.objective) {
      const SitePlan& planned = plan_.sites.at(node.index());
      print_field("throughput", planned.throughput);
      if (site.fixed_cost > 0) out_.print(R"(, "open": )", planned.throughput > 0);
      if (plan_.balance != Balance::exact) print_field("left_over", planned.left_over);
      if (plan_.balance == Balance::ship_most) print_field("short_by", planned.short_by);
      if (has_sensitivity()) print_field("price", planned.price);
      if (planned.capacity_value) print_field("capacity_value", planned.capacity_value);
    }
    print_extra(model_.extra_site_columns, site.extra);
  }

  void print_lane(Arc arc) {
    const Lane& lane = model_.lane(arc);
    out_.print(R"("from": )", json_string(model_.site(lane.from).name), R"(, "to": )",
               json_string(model_.site(lane.to).name));
    if (plan_.objective) {
      const LanePlan& planned = plan_.lanes.at(arc.index());
      print_field("flow", planned.flow);
      print_field("flow_cost", planned.cost);
      if (lane.fixed_cost > 0 || lane.min_lot > 0) out_.print(R"(, "open": )", planned.flow != 0);
      if (planned.cost_range) {
        print_field("capacity_value", planned.capacity_value);
        print_field("cost_least", planned.cost_range->least);
        print_field("cost_most", planned.cost_range->most);
      }
    }
    print_extra(model_.extra_lane_columns, lane.extra);
  }

  void print_route(const FlowRoute& route) {
    out_.print(R"("sites": )");
    print_names(route.nodes);
    out_.print(R"(, "lanes": )");
    print_value(out_, route.arcs);
    print_field("amount", route.amount);
    print_field("cost", route.cost);
  }

  Printer out_;
  const NetworkModel& model_;
  const Plan& plan_;
};

}  // namespace

void write_json(std::ostream& out, const NetworkModel& model, const Plan& plan, const JsonOptions& options) {
  PlanWriter(out, model, plan).write(options);
}

}  // namespace netopt
