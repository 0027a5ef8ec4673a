#include <array>

#include "flow/normal_form.hpp"
#include "network/frame.hpp"
#include "network/path_checks.hpp"
#include "paths/bidirectional_dijkstra.hpp"
#include "paths/path_search.hpp"
#include "support/decimals.hpp"
#include "traversal/traversals.hpp"

namespace netopt {

namespace {

/// The greatest length in magnitude on the path to each node.
template <class Number>
std::vector<double> longest_arcs(const FlowProblem<Number>& network, const PathSolution& tree) {
  constexpr double unknown = -1;
  std::vector<double> longest(network.node_count(), unknown);
  std::vector<Arc> path;
  for (const Node end : network.nodes()) {
    Node node = end;
    for (auto arc = tree.last_arc[node.index()]; arc && longest[node.index()] == unknown;
         arc = tree.last_arc[node.index()]) {
      path.push_back(*arc);
      node = network.tail(*arc);
    }
    double length = longest[node.index()] = std::max(longest[node.index()], 0.0);
    for (; !path.empty(); path.pop_back()) {
      length = std::max(length, std::abs(static_cast<double>(network.cost(path.back()))));
      longest[network.head(path.back()).index()] = length;
    }
  }
  return longest;
}

/// Takes from the `finer` tree all paths that have no arc whose length was cut down in its `window`.
template <class Number>
void merge_paths(const FlowProblem<Number>& network, const CostWindow& window, const PathResult& finer,
                 PathResult& paths) {
  const std::vector<double> longest = longest_arcs(network, finer);
  if (std::ranges::none_of(longest, [&](double length) { return window.cuts_down(length); })) {
    paths = finer;
    return;
  }
  std::vector<double> distance = paths.distance.to_doubles();
  ExactSum total;
  for (const Node node : network.nodes()) {
    if (!window.cuts_down(longest[node.index()])) {
      distance[node.index()] = finer.distance[node];
      paths.last_arc[node.index()] = finer.last_arc[node.index()];
    }
    if (!std::isfinite(distance[node.index()])) throw Overflow("a distance is beyond the range of a double");
    total.add_product(distance[node.index()], 1);
  }
  paths.objective = total.total().value;
  paths.distance = Values<Node>(std::move(distance));
}

}  // namespace

/// Searches with one window on the digits of the lengths. Where that has lost digits of a path that is far shorter than
/// the longest arc, an engine with a narrower window searches again.
template <ProblemNumber Number>
class PathFinder<Number>::Engine {
 public:
  Engine(const FlowProblem<Number>& network, const CostWindow& window, SolveOptions<PathMethod> options)
      : network_(network), window_(window), options_(std::move(options)) {}
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// No length above `relevant` need keep its value.
  static std::unique_ptr<Engine> make(const FlowProblem<Number>& network, const SolveOptions<PathMethod>& options,
                                      double relevant = HUGE_VAL) {
    const WholeNumbers<Number> whole(network, relevant);
    ThreadTeam team(options.threads);
    const auto start_engine = [&]<class Int>(NormalForm<Int>&& form) -> std::unique_ptr<Engine> {
      return std::make_unique<TypedEngine<Int>>(network, whole, std::move(form), options);
    };
    return std::visit(start_engine, normalize(whole.get(), IntegerWidth::bits32, team));
  }

  [[nodiscard]] const SolveOptions<PathMethod>& options() const { return options_; }
  [[nodiscard]] const Network& topology() const { return network_.network(); }

  PathResult from(Node source, Context& context) const {
    PathResult result = find_tree(source, context);
    try {
      refine(result, context);
    } catch (const Overflow& error) {
      static_cast<PathSolution&>(result) = {};
      result.message = lack_of_precision(network_, error.what());
    }
    certify(result, network_, context,
            [&](const CheckOptions& how) { return check_paths(network_, source, result, how); });
    return result;
  }

  SinglePathResult between(Node source, Node target, Context& context) {
    SinglePathResult result = find_route(source, target, context);
    for (CostWindow window = window_;
         result.rounding.any() && window.digits().loses_digits() && result.status == Status::optimal;) {
      double relevant = greatest_of(result.path, [&](Arc arc) { return network_.cost(arc); });
      if (result.method != PathMethod::dijkstra) {
        const double gain = greatest_gain([&](Node node) { return std::ranges::binary_search(result.searched, node); });
        // A negative cycle may lie among the digits that a long path has no use for.
        if (gain > 0 && gain < relevant && wants_digits(window, gain)) {
          SinglePathResult near = make(network_, options_, gain)->find_route(source, target, context);
          if (near.status != Status::optimal) result = std::move(near);
        }
        relevant = std::max(relevant, gain);
      }
      if (result.status != Status::optimal || !wants_digits(window, relevant)) break;
      const auto finer = make(network_, options_, relevant);
      window = finer->window_;
      result = finer->find_route(source, target, context);
    }
    if (!checker_) checker_ = std::make_unique<RouteChecker<Number>>(network_);
    certify(result, network_, context,
            [&](const CheckOptions& how) { return checker_->check(source, target, result, how); });
    return result;
  }

 private:
  // These two leave the answer unchecked.
  virtual PathResult find_tree(Node source, Context& context) const = 0;
  virtual SinglePathResult find_route(Node source, Node target, Context& context) = 0;

  /// Whether a path whose longest arc is this long has fewer digits than a double, and can get more.
  static bool wants_digits(const CostWindow& window, double length) {
    const bool has_enough = length > 0 && leading_place(length) - window.digits().unit() > written_digits;
    return !has_enough && window.gains_digits_below(length);
  }

  /// The magnitude of the most negative length that a path can get to.
  [[nodiscard]] double greatest_gain(const auto& is_reached) const {
    return greatest_of(network_.arcs(), [&](Arc arc) {
      return network_.cost(arc) < 0 && network_.capacity(arc) != 0 && is_reached(network_.tail(arc))
                 ? -network_.cost(arc)
                 : 0;
    });
  }

  void refine(PathResult& result, Context& context) const {
    for (CostWindow window = window_;
         result.rounding.any() && window.digits().loses_digits() && result.status == Status::optimal;) {
      const double gain = greatest_gain([&](Node node) { return result.reaches(node); });
      std::optional<double> relevant;
      for (const double longest : longest_arcs(network_, result)) {
        const double length = std::max(longest, gain);
        if (length > relevant && wants_digits(window, length)) relevant = length;
      }
      if (!relevant) return;
      const auto finer = make(network_, options_, *relevant);
      window = finer->window_;
      PathResult tree = finer->find_tree(result.source, context);
      if (tree.status == Status::optimal) {
        merge_paths(network_, window, tree, result);
      } else {
        result = std::move(tree);
      }
    }
  }

  const FlowProblem<Number>& network_;
  CostWindow window_;
  SolveOptions<PathMethod> options_;
  std::unique_ptr<RouteChecker<Number>> checker_;
};

template <ProblemNumber Number>
template <class Int>
class PathFinder<Number>::TypedEngine : public Engine {
  using Stored = std::conditional_t<std::same_as<Int, Int128>, Int128, std::int64_t>;

 public:
  TypedEngine(const FlowProblem<Number>& original, const WholeNumbers<Number>& whole, NormalForm<Int> form,
              const SolveOptions<PathMethod>& options)
      : Engine(original, whole.cost_window(), options),
        original_(original),
        form_(std::move(form)),
        method_(options.method),
        exponent_(whole.units().cost),
        rounding_{.cost = whole.rounding().cost} {
    for (const Arc arc : form_.left_out) {
      if (original.cost(arc) < 0 && original.capacity(arc) != 0) negative_loops_.push_back(arc);
    }
    const auto is_negative = [&](Arc arc) { return original.cost(arc) < 0; };
    choose_method(form_.network.has_negative_costs || !negative_loops_.empty() ||
                  (whole.loses_cost_digits() && std::ranges::any_of(form_.origin, is_negative)));
  }

 private:
  PathResult find_tree(Node source, Context& context) const override {
    auto result = blank<PathResult>();
    static_cast<PathSolution&>(result) = tree_from(source, context);
    return result;
  }

  SinglePathResult find_route(Node source, Node target, Context& context) override {
    auto result = blank<SinglePathResult>();
    static_cast<SinglePathSolution&>(result) = method_ == PathMethod::dijkstra
                                                   ? from_both_ends(source, target, context)
                                                   : route_in(tree_from(source, context), target);
    return result;
  }

  void choose_method(bool negative) {
    using enum PathMethod;
    PathMethod& method = method_;
    if (method == automatic && !negative) method = dijkstra;
    if (method == dijkstra && negative) throw InvalidInput("dijkstra cannot handle negative lengths: use bellman-ford");
    if (method != automatic && method != acyclic) return;
    auto order = topological_order(form_.network.adjacency());
    if (method == acyclic && !order) throw InvalidInput("the network has a cycle, so the method cannot be acyclic");
    method = order ? acyclic : bellman_ford;
    if (order) order_ = std::move(*order);
  }

  template <class Answer>
  [[nodiscard]] Answer blank() const {
    Answer result;
    result.method = method_;
    if constexpr (std::same_as<Int, std::int64_t>) result.integer_width = IntegerWidth::bits64;
    if constexpr (std::same_as<Int, Int128>) result.integer_width = IntegerWidth::bits128;
    result.rounding = rounding_;
    return result;
  }

  [[nodiscard]] std::vector<Arc> original_arcs(const std::vector<Id>& arcs) const {
    std::vector<Arc> original(arcs.size());
    std::ranges::transform(arcs, original.begin(), [&](Id arc) { return form_.origin[arc]; });
    return original;
  }

  PathTree<Int> search(Id source, Context& context) const {
    context.announce(name_of(method_));
    switch (method_) {
      case PathMethod::bellman_ford: return bellman_ford(form_.network, source, context);
      case PathMethod::acyclic: return acyclic_paths(form_.network, order_, source);
      case PathMethod::network_simplex: return simplex_paths(form_.network, source, context);
      default: return dijkstra(form_.network, source, context);
    }
  }

  [[nodiscard]] PathSolution unbounded(Node source, std::vector<Arc> cycle) const {
    const BreadthFirstTree tree = breadth_first_tree(form_.network.adjacency(), std::array{source.index()});
    const auto path = path_in_tree(tree.last_arc, form_.network.tail, original_.tail(cycle.front()).index());
    return {.status = Status::unbounded, .source = source, .path = original_arcs(path), .cycle = std::move(cycle)};
  }

  PathSolution tree_from(Node source, Context& context) const {
    const PathTree<Int> tree = search(source.index(), context);
    if (tree.status == Status::unbounded) return unbounded(source, original_arcs(tree.cycle));
    if (tree.status != Status::optimal) return {.status = tree.status};
    for (const Arc loop : negative_loops_) {
      if (tree.distance[original_.tail(loop).index()] != tree.unreached) return unbounded(source, {loop});
    }
    PathSolution solution{.status = Status::optimal, .source = source};
    std::vector<Stored> distance;
    reserve_large(distance, tree.distance.size());
    reserve_large(solution.last_arc, tree.distance.size());
    Int128 total = 0;
    for (Id node = 0; node < tree.distance.size(); ++node) {
      const bool has_arc = tree.last_arc[node] != no_id;
      distance.push_back(has_arc ? tree.distance[node] : 0);
      solution.last_arc.push_back(has_arc ? std::optional(form_.origin[tree.last_arc[node]]) : std::nullopt);
      if (__builtin_add_overflow(total, distance.back(), &total))
        throw Overflow("the sum of the distances needs more than 128 bits");
    }
    solution.objective = Decimal(total, exponent_);
    solution.distance = Values<Node>(std::move(distance), exponent_);
    return solution;
  }

  [[nodiscard]] SinglePathSolution route_in(const PathSolution& tree, Node target) const {
    SinglePathSolution route{.status = tree.status, .path = tree.path, .cycle = tree.cycle};
    if (tree.status != Status::optimal) return route;
    std::vector<Stored> potential;
    for (const Node node : original_.nodes()) {
      if (!tree.reaches(node)) continue;
      route.searched.push_back(node);
      potential.push_back(static_cast<Stored>(tree.distance.exact(node).significand()));
    }
    if (!tree.reaches(target)) return {.status = Status::infeasible, .searched = std::move(route.searched)};
    potential.push_back(std::ranges::max(potential));
    route.potential = Values<SearchedNode>(std::move(potential), exponent_);
    route.objective = tree.distance_to(target);
    route.path = tree.path_to(target, original_.network());
    return route;
  }

  SinglePathSolution from_both_ends(Node source, Node target, Context& context) {
    if (!route_search_) route_search_ = std::make_unique<BidirectionalDijkstra<Int>>(form_.network);
    const ShortestPath<Int> found = route_search_->find(source.index(), target.index(), context);
    SinglePathSolution route{.status = found.status,
                             .path = original_arcs(found.path),
                             .searched = std::vector<Node>(found.searched.begin(), found.searched.end()),
                             .potential = Values<SearchedNode>(
                                 std::vector<Stored>(found.potential.begin(), found.potential.end()), exponent_)};
    if (found.status == Status::optimal) route.objective = Decimal(found.length, exponent_);
    return route;
  }

  const FlowProblem<Number>& original_;
  NormalForm<Int> form_;
  PathMethod method_;
  int exponent_;
  Rounding rounding_;
  std::vector<Arc> negative_loops_;
  std::vector<Id> order_;
  std::unique_ptr<BidirectionalDijkstra<Int>> route_search_;
};

template <ProblemNumber Number>
PathFinder<Number>::PathFinder(const FlowProblem<Number>& network, const SolveOptions<PathMethod>& options) {
  require_no_lower_bounds(network);
  engine_ = Engine::make(network, options);
}

template <ProblemNumber Number>
PathFinder<Number>::PathFinder(PathFinder&& other) noexcept = default;
template <ProblemNumber Number>
PathFinder<Number>& PathFinder<Number>::operator=(PathFinder&& other) noexcept = default;
template <ProblemNumber Number>
PathFinder<Number>::~PathFinder() = default;

template <ProblemNumber Number>
PathResult PathFinder<Number>::from(Node source) const {
  require_node(engine_->topology(), source, "the source");
  Context context = context_for(engine_->options());
  return engine_->from(source, context);
}

template <ProblemNumber Number>
SinglePathResult PathFinder<Number>::between(Node source, Node target) {
  require_node(engine_->topology(), source, "the source");
  require_node(engine_->topology(), target, "the target");
  Context context = context_for(engine_->options());
  return engine_->between(source, target, context);
}

template <ProblemNumber Number>
DistanceTable PathFinder<Number>::table(std::span<const Node> sources, std::span<const Node> targets) const {
  for (const Node source : sources) require_node(engine_->topology(), source, "a source");
  for (const Node target : targets) require_node(engine_->topology(), target, "a target");
  if (sources.empty()) return {};
  DistanceTable table;
  table.distance.resize(sources.size());
  std::vector<Status> statuses(sources.size(), Status::limit);
  std::vector<Guarantee> guarantees(sources.size(), Guarantee::none);
  context_for(engine_->options()).run_side_by_side(count_of(sources), [&](Id i, Context& context) {
    if (context.must_stop()) return;
    const PathResult row = engine_->from(sources[i], context);
    statuses[i] = row.status;
    guarantees[i] = row.guarantee;
    if (row.status != Status::optimal) return;
    for (const Node target : targets) table.distance[i].push_back(row.distance_to(target));
  });
  table.guarantee = std::ranges::min(guarantees);
  const auto unsolved = std::ranges::find_if(statuses, [](Status status) { return status != Status::optimal; });
  return unsolved == statuses.end() ? table : DistanceTable{.status = *unsolved};
}

template <ProblemNumber Number>
PathResult solve(const PathProblem<Number>& problem, const SolveOptions<PathMethod>& options) {
  const Stopwatch clock;
  PathResult result = PathFinder<Number>(problem.network, options).from(problem.source);
  result.seconds = clock.seconds();
  return result;
}

template <ProblemNumber Number>
SinglePathResult solve(const SinglePathProblem<Number>& problem, const SolveOptions<PathMethod>& options) {
  const Stopwatch clock;
  SinglePathResult result = PathFinder<Number>(problem.network, options).between(problem.source, problem.target);
  result.seconds = clock.seconds();
  return result;
}

template class PathFinder<std::int64_t>;
template class PathFinder<double>;
NETOPT_INSTANTIATE_SOLVE(PathProblem, PathResult, PathMethod)
NETOPT_INSTANTIATE_SOLVE(SinglePathProblem, SinglePathResult, PathMethod)

}  // namespace netopt
