// Branch and bound (Land and Doig, 1960) with the two-way branching of Dakin (1965), as textbooks draw it: breadth
// first, on the first fractional variable, lower child first. The tree may be exponentially large.
#include <algorithm>
#include <deque>

#include "integer/exact_search.hpp"

namespace netopt::classic {
namespace {

class Tree {
 public:
  Tree(const ProgramForm& program, const TreeSettings& settings, const Observer<BranchStep>& observer, Context& context)
      : program_(program), form_(program.form()), settings_(settings), observer_(observer), context_(context) {
    for (Id j = 0; j < form_.dimension(); ++j)
      has_whole_objective_ =
          has_whole_objective_ && (form_.c[j] == 0 || (settings.is_integer[j] && form_.c[j].is_whole()));
  }

  ExactOutcome run() {
    Basis basis(form_, context_);
    const Certificates root = primal_simplex(form_, basis, {}, context_);
    if (!root.x || !root.y) return outcome_of(root);
    offer(settings_.start.value_or(rounded(*root.x)));
    make_node({}, basis.rows());

    constexpr std::size_t max_open = 100'000;
    constexpr std::size_t max_levels = 200;
    ExactOutcome outcome{.status = Status::limit};
    for (; !open_.empty(); open_.pop_front()) {
      const Node& node = open_.front();
      if (!can_improve(node.bound)) continue;
      if (nodes_ >= settings_.node_limit) outcome.message = "the node limit was reached";
      if (open_.size() > max_open || node.path.size() > max_levels)
        outcome.message = "the tree has grown too large: use branch-and-cut";
      if (!outcome.message.empty() || !unless_stopped([&] { return branch(node); }).value_or(false)) break;
    }
    if (open_.empty()) outcome.status = best_ ? Status::optimal : Status::infeasible;
    if (best_) outcome.bound = dot(form_.c, *best_);
    for (const Node& node : open_) outcome.bound = std::max(outcome.bound.value_or(node.bound), node.bound);
    outcome.x = best_;
    outcome.nodes = nodes_;
    return outcome;
  }

 private:
  struct Node {
    std::vector<Restriction> path;
    std::vector<Id> basis;
    Id column;
    Fraction value;
    Fraction bound;
  };

  [[nodiscard]] InequalityForm restricted(const std::vector<Restriction>& path) const {
    InequalityForm form = form_;
    for (const auto& [column, lower, upper] : path) {
      if (lower) form.add_row(unit_vector(form.dimension(), column.index(), Fraction(-1)), -*lower);
      if (upper) form.add_row(unit_vector(form.dimension(), column.index(), Fraction(1)), *upper);
    }
    return form;
  }

  /// These two return false at a limit.
  bool branch(const Node& node) {
    return std::ranges::all_of(children_of(node), [&](const Restriction& child) {
      std::vector<Restriction> path = node.path;
      path.push_back(child);
      return make_node(path, node.basis);
    });
  }

  bool make_node(const std::vector<Restriction>& path, const std::vector<Id>& start) {
    if (!path.empty() && context_.must_stop()) return false;
    const InequalityForm form = restricted(path);
    Basis basis(form, context_, start);
    const Certificates relaxed = dual_simplex(form, basis, {}, context_);
    if (!relaxed.x && !relaxed.farkas) return false;
    ++nodes_;
    BranchStep step{.path = path, .fate = NodeFate::empty};
    if (relaxed.x) {
      step.x = *relaxed.x;
      const Fraction value = dot(form.c, step.x);
      const Fraction bound = has_whole_objective_ ? value.floor() : value;
      step.objective = program_.objective(value);
      step.bound = program_.objective(bound);
      step.fate = can_improve(bound) ? NodeFate::open : NodeFate::no_better;
      if (offer(step.x)) step.fate = NodeFate::new_best;
      if (const Id j = first_fractional(step.x); step.fate == NodeFate::open)
        open_.push_back({path, basis.rows(), j, step.x[j], bound});
    }
    if (best_) step.best = program_.objective(dot(form_.c, *best_));
    if (observer_) observer_(step);
    return true;
  }

  [[nodiscard]] std::vector<Restriction> children_of(const Node& node) const {
    const Column column(node.column);
    if (settings_.child_per_value) {
      constexpr int max_children = 100;
      const auto negated_least = greatest(node, -1);
      const auto most = greatest(node, 1);
      if (negated_least && most && *most + *negated_least < max_children && -*negated_least <= *most) {
        std::vector<Restriction> children;
        for (Fraction value = -*negated_least; value <= *most; value += 1) children.push_back({column, value, value});
        return children;
      }
    }
    return {{.column = column, .upper = node.value.floor()}, {.column = column, .lower = node.value.floor() + 1}};
  }

  /// The greatest whole value that the node's variable, times the sign, has in its relaxation.
  [[nodiscard]] std::optional<Fraction> greatest(const Node& node, int sign) const {
    InequalityForm form = restricted(node.path);
    form.c = unit_vector(form.dimension(), node.column, Fraction(sign));
    Basis basis(form, context_, node.basis);
    const Certificates found = primal_simplex(form, basis, {}, context_);
    return found.x && found.y ? std::optional(dot(form.c, *found.x).floor()) : std::nullopt;
  }

  /// Rounds down, and then raises each variable as far as it goes, those first that gain most for their use of the
  /// first row. For a knapsack that is the greedy packing.
  [[nodiscard]] Fractions rounded(Fractions x) const {
    std::vector<std::pair<Fraction, Id>> order;
    for (Id j = 0; j < x.size(); ++j) {
      if (!settings_.is_integer[j]) continue;
      x[j] = x[j].floor();
      if (form_.c[j] > 0 && form_.row_count() > 0 && form_.a[0][j] > 0)
        order.emplace_back(form_.a[0][j] / form_.c[j], j);
    }
    std::ranges::sort(order);
    for (const auto& [use, j] : order) {
      Fraction room = form_.slack(0, x) / form_.a[0][j];
      for (Id i = 1; i < form_.row_count(); ++i) {
        if (form_.a[i][j] > 0) room = std::min(room, form_.slack(i, x) / form_.a[i][j]);
      }
      x[j] += room.floor();
    }
    return x;
  }

  [[nodiscard]] Id first_fractional(const Fractions& x) const {
    for (Id j = 0; j < x.size(); ++j) {
      if (settings_.is_integer[j] && !x[j].is_whole()) return j;
    }
    return no_id;
  }

  [[nodiscard]] bool can_improve(const Fraction& bound) const { return !best_ || bound > dot(form_.c, *best_); }

  bool offer(const Fractions& x) {
    const bool is_better = first_fractional(x) == no_id && can_improve(dot(form_.c, x)) && form_.contains(x);
    if (is_better) best_ = x;
    return is_better;
  }

  const ProgramForm& program_;
  const InequalityForm& form_;
  const TreeSettings& settings_;
  const Observer<BranchStep>& observer_;
  Context& context_;
  bool has_whole_objective_ = true;
  std::deque<Node> open_;
  std::optional<Fractions> best_;
  std::int64_t nodes_ = 0;
};

}  // namespace

ExactOutcome branch_and_bound(const ProgramForm& program, const TreeSettings& settings,
                              const Observer<BranchStep>& observer, Context& context) {
  return Tree(program, settings, observer, context).run();
}

}  // namespace netopt::classic
