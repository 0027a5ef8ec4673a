#include <algorithm>

#include <netopt/io/plan.hpp>

#include "solution/result_json.hpp"
#include "support/decimals.hpp"
#include "support/exact_sum.hpp"
#include "tables/lane_matrix.hpp"

namespace netopt {
namespace {

class PlanWriter {
 public:
  /// With a `matrix`, the model and the plan have only the lanes that are in use.
  PlanWriter(JsonWriter& json, const NetworkModel& model, const Plan& plan, const LaneMatrix* matrix = nullptr)
      : json_(json), model_(model), plan_(plan), matrix_(matrix) {}

  void write(const JsonOptions& options) {
    write_summary(json_, plan_, options.problem, options.read_seconds);
    write_readings(json_, options.tables);
    if (options.flow_value) json_.member("flow_value", options.flow_value);
    json_.member("balance", plan_.balance);
    if (plan_.objective && plan_.balance != Balance::exact) {
      json_.member("left_over", total(&SitePlan::left_over));
      json_.member("short_by", total(&SitePlan::short_by));
    }
    if (plan_.objective && plan_.fixed_cost) {
      json_.member("fixed_cost", plan_.fixed_cost);
      json_.member("flow_cost", rounded_sum(*plan_.objective, -*plan_.fixed_cost));
      json_.member("bound_rests_on_search", true);
    }
    if (plan_.objective && model_.is_congested())
      json_.member("congestion_cost", Decimal(congestion_cost(model_, plan_)));
    if (const auto sentences = explain(model_, plan_); !sentences.empty()) json_.member("explanation", sentences);
    if (plan_.obstacle) write_obstacle(*plan_.obstacle);
    if (has_sensitivity()) json_.member("sharp", plan_.sharp);
    if (options.evidence) write_details();
  }

 private:
  [[nodiscard]] bool has_sensitivity() const { return !plan_.lanes.empty() && plan_.lanes.front().cost_range; }

  [[nodiscard]] Decimal total(Decimal SitePlan::* field) const {
    ExactSum sum;
    for (const SitePlan& site : plan_.sites) sum.add_product(site.*field, 1);
    return sum.total().value;
  }

  void write_names(std::string_view key, const std::vector<Node>& sites) {
    json_.key(key).values(sites, [&](Node site) { return std::string_view(model_.site(site).name); });
  }

  void write_obstacle(const Obstacle& obstacle) {
    json_.key("obstacle").object([&] {
      json_.member("kind", obstacle.kind);
      write_names("sites", obstacle.sites);
      json_.member("needed", obstacle.needed);
      json_.member("possible", obstacle.possible);
      json_.member("missing_elsewhere", obstacle.missing_elsewhere);
      write_names("limiting_sites", obstacle.limiting_sites);
      json_.member("limiting_lanes", obstacle.limiting_lanes);
      json_.member("forcing_lanes", obstacle.forcing_lanes);
      json_.member("remedy", obstacle.remedy);
    });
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

  void write_rows(std::string_view name, const auto& rows, const auto& write_row) {
    json_.on_new_line().key(name).array(rows,
                                        [&](const auto& row) { json_.on_new_line().object([&] { write_row(row); }); });
  }

  /// The first flows are those of the model's lanes. Between them go those of the matrix's other lanes.
  void write_proof(const FlowSolution& proof, const std::string& prefix) {
    if (matrix_ == nullptr || proof.status != Status::optimal) {
      write_evidence(json_, proof, prefix);
      return;
    }
    json_.on_new_line().key(prefix + "flow").array([&] {
      matrix_->for_each_lane(model_.lanes, [&](Node /*from*/, Node /*to*/, double /*cost*/, std::optional<Arc> used) {
        used ? json_.value(proof.flow.exact(*used)) : json_.value(0);
      });
      for (std::size_t i = model_.lanes.size(); i < proof.flow.size(); ++i) json_.value(proof.flow.exact(Arc(i)));
    });
    write_evidence(json_, FlowSolution{.potential = proof.potential}, prefix);
  }

  void write_lanes() {
    const auto write = [&](const Lane& lane, std::optional<Arc> arc) {
      const LanePlan idle;
      json_.on_new_line().object(
          [&] { write_lane(lane, arc && plan_.objective ? plan_.lanes.at(arc->index()) : idle); });
    };
    json_.on_new_line().key("lanes").array([&] {
      if (matrix_ == nullptr) {
        for (const Arc arc : model_.arcs()) write(model_.lane(arc), arc);
        return;
      }
      matrix_->for_each_lane(model_.lanes, [&](Node from, Node to, double /*cost*/, std::optional<Arc> used) {
        write({.from = from, .to = to}, used);
      });
    });
  }

  void write_details() {
    if (is_expanded()) write_proof(by_lane_and_site(), "");
    write_proof(plan_.proof, is_expanded() ? "plain_" : "");
    write_rows("sites", model_.nodes(), [&](Node node) { write_site(node); });
    write_lanes();
    if (!plan_.routes.empty()) write_rows("routes", plan_.routes, [&](const FlowRoute& route) { write_route(route); });
    if (!plan_.shortfall_cut.empty()) json_.on_new_line().member("shortfall_cut", plan_.shortfall_cut);
  }

  void write_extra(const std::vector<std::string>& columns, const std::vector<std::string>& cells) {
    if (columns.empty()) return;
    json_.key("extra").object([&] {
      for (std::size_t i = 0; i < columns.size(); ++i) json_.member(columns[i], i < cells.size() ? cells[i] : "");
    });
  }

  void write_site(Node node) {
    const Site& site = model_.site(node);
    json_.member("node", site.name);
    if (plan_.objective) {
      const SitePlan& planned = plan_.sites.at(node.index());
      json_.member("throughput", planned.throughput);
      if (site.fixed_cost > 0) json_.member("open", planned.throughput > 0);
      if (plan_.balance != Balance::exact) json_.member("left_over", planned.left_over);
      if (plan_.balance == Balance::ship_most) json_.member("short_by", planned.short_by);
      if (has_sensitivity()) json_.member("price", planned.price);
      if (planned.capacity_value) json_.member("capacity_value", planned.capacity_value);
    }
    write_extra(model_.extra_site_columns, site.extra);
  }

  void write_lane(const Lane& lane, const LanePlan& planned) {
    json_.member("from", model_.site(lane.from).name);
    json_.member("to", model_.site(lane.to).name);
    if (plan_.objective) {
      json_.member("flow", planned.flow);
      json_.member("flow_cost", planned.cost);
      if (lane.congestion) {
        json_.member("congested_cost", lane.congested_cost(planned.flow));
        json_.member("saturation", Decimal(lane.congestion->saturation(planned.flow.to_double())));
      }
      if (lane.fixed_cost > 0 || lane.min_lot > 0) json_.member("open", planned.flow != 0);
      if (planned.cost_range) {
        json_.member("capacity_value", planned.capacity_value);
        json_.member("cost_least", planned.cost_range->least);
        json_.member("cost_most", planned.cost_range->most);
      }
    }
    write_extra(model_.extra_lane_columns, lane.extra);
  }

  void write_route(const FlowRoute& route) {
    write_names("sites", route.nodes);
    json_.member("lanes", route.arcs);
    json_.member("amount", route.amount);
    json_.member("cost", route.cost);
  }

  JsonWriter& json_;
  const NetworkModel& model_;
  const Plan& plan_;
  const LaneMatrix* matrix_;
};

}  // namespace

void write_json(std::ostream& out, const NetworkModel& model, const Plan& plan, const JsonOptions& options) {
  write_json_object(out, [&](JsonWriter& json) { PlanWriter(json, model, plan).write(options); });
}

void write_json(std::ostream& out, const LaneMatrix& matrix, const NetworkModel& model, const Plan& plan,
                const JsonOptions& options) {
  write_json_object(out, [&](JsonWriter& json) { PlanWriter(json, model, plan, &matrix).write(options); });
}

}  // namespace netopt
