#include <netopt/routing/solve_tour.hpp>

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <netopt/core/error.hpp>

#include "support/record_verdict.hpp"
#include "tour/assignment.hpp"
#include "tour/branch_and_cut.hpp"
#include "tour/lin_kernighan.hpp"
#include "tour/one_tree.hpp"

namespace netopt {
namespace {

/// When the local search is all there is.
constexpr std::int64_t heuristic_kicks_per_city = 50;
/// Before branch and cut, which soon finds the best tour of a small instance by itself. A large one may never be
/// proved.
constexpr std::int64_t small_instance_kicks_per_city = 3;
constexpr std::int64_t large_instance_kicks_per_city = 20;
constexpr Id large_instance_nodes = 2000;
/// For the bound alone, where its quality is all that counts.
constexpr int held_karp_steps = 1000;
/// A subgradient step looks at all pairs of nodes. So the ascent for alpha values has a budget of pairs, and a very
/// large instance does without them.
constexpr double max_alpha_pairs = 3e8;
constexpr double ascent_pair_budget = 2e8;
constexpr double base_ascent_steps = 50.0;
/// The nearest few stay in each list, in case the prices are poor.
constexpr std::size_t kept_nearest_neighbours = 3;

using tour::Length;

/// With fewer than three cities there is only one.
TourSolution only_tour(const TourProblem& problem) {
  const Length length =
      problem.city_count() < 2 ? 0 : problem.distance(City(0), City(1)) + problem.distance(City(1), City(0));
  const Decimal objective(length, problem.exponent());
  return {Status::optimal, objective, objective, {problem.cities().begin(), problem.cities().end()}};
}

void require_city(const TourProblem& problem, City city) {
  if (city.index() >= std::max<std::size_t>(problem.city_count(), 1)) {
    throw InvalidInput(fmt::format("there is no city {} among {}", city.index() + 1, problem.city_count()));
  }
}

class Solver {
 public:
  Solver(const TourProblem& problem, Context& context)
      : context_(context),
        instance_(problem),
        best_(instance_, context),
        neighbours_(tour::nearest_neighbours(instance_, best_, context)) {}

  void run(TourMethod method, const TourOptions& options) {
    using enum TourMethod;
    best_.offer(method == nearest_neighbour
                    ? build_tour(instance_, {}, context_, instance_.entrance(options.start.index()))
                    : first_tour(method));
    if (method == assignment && is_assigned_ && !is_over()) assignment_.branch_and_bound(best_);
    if (method == one_tree && !is_over()) tour::OneTree(instance_, context_).branch_and_bound(best_);
    if (method == local_search) chained_lin_kernighan(heuristic_kicks_per_city);
    if (method == branch_and_cut) {
      if (options.heuristics)
        chained_lin_kernighan(instance_.size() > large_instance_nodes ? large_instance_kicks_per_city
                                                                      : small_instance_kicks_per_city);
      tour::branch_and_cut(instance_, neighbours_, {options.comb_cuts, options.heuristics}, best_, context_);
    }
  }

  Length held_karp_bound() {
    best_.offer(first_tour(TourMethod::one_tree));
    tour::chained_lin_kernighan(instance_, neighbours_, best_.tour(), 0, random_, best_, context_);
    best_.raise_bound(tour::OneTree(instance_, context_).subgradient_ascent(best_, held_karp_steps));
    return best_.bound();
  }

  [[nodiscard]] TourSolution solution() const {
    const int exponent = instance_.problem().exponent();
    return {best_.is_optimal() ? Status::optimal : Status::limit, Decimal(best_.length(), exponent),
            Decimal(best_.bound(), exponent), instance_.order(best_.tour())};
  }

 private:
  bool is_over() { return best_.is_optimal() || context_.must_stop(); }

  /// By patching where that is asked for or suits the problem, and else from the cheapest edges.
  tour::Tour first_tour(TourMethod method) {
    tour::Tour greedy = build_tour(instance_, edges_by_cost(instance_, neighbours_), context_);
    if (method == TourMethod::patching || method == TourMethod::assignment || instance_.is_split()) {
      if (const auto bound = assignment_.bound()) {
        is_assigned_ = true;
        best_.raise_bound(*bound);
        return assignment_.patch();
      }
    }
    return greedy;
  }

  /// Raises the bound, and takes the neighbours that its prices favour.
  void choose_neighbours() {
    std::optional<tour::Neighbours> better;
    const double pairs = static_cast<double>(instance_.size()) * instance_.size();
    if (is_assigned_) {
      better = assignment_.nearest_by_reduced_cost();
    } else if (pairs < max_alpha_pairs) {
      tour::OneTree tree(instance_, context_);
      best_.raise_bound(tree.subgradient_ascent(
          best_, static_cast<int>(std::min(ascent_pair_budget / pairs, base_ascent_steps + instance_.size()))));
      better = tree.nearest_by_alpha();
    }
    if (!better) return;
    for (Id u = 0; u < instance_.size(); ++u) {
      std::vector<Id>& list = (*better)[u];
      for (const Id v :
           std::span(neighbours_[u]).first(std::min<std::size_t>(neighbours_[u].size(), kept_nearest_neighbours))) {
        if (std::ranges::count(list, v) == 0) list.push_back(v);
      }
    }
    neighbours_ = std::move(*better);
  }

  void chained_lin_kernighan(std::int64_t kicks_per_city) {
    if (!is_over()) tour::chained_lin_kernighan(instance_, neighbours_, best_.tour(), 0, random_, best_, context_);
    if (!is_over()) choose_neighbours();
    if (is_over()) return;
    tour::chained_lin_kernighan(instance_, neighbours_, best_.tour(), kicks_per_city * instance_.city_count(), random_,
                                best_, context_);
  }

  Context& context_;
  tour::Instance instance_;
  tour::Incumbent best_;
  tour::Neighbours neighbours_;
  tour::Assignment assignment_{instance_, context_};
  bool is_assigned_ = false;
  Random random_{1};
};

/// Turns a tour of the closed problem into the route that it stands for.
void put_in_order(const TourProblem& problem, std::vector<City>& order) {
  const City start = problem.is_open() ? City(problem.city_count()) : problem.first_city().value_or(City(0));
  std::ranges::rotate(order, std::ranges::find(order, start));
  if (!problem.is_open()) return;
  order.erase(order.begin());
  const bool runs_backwards =
      problem.first_city() ? order.front() != problem.first_city() : order.back() != problem.last_city();
  if (runs_backwards) std::ranges::reverse(order);
}

TourSolution search(const TourProblem& problem, TourMethod method, const TourOptions& options, Context& context) {
  if (problem.city_count() < 3) return only_tour(problem);
  Solver solver(problem, context);
  solver.run(method, options);
  return solver.solution();
}

bool has_forbidden_leg(const TourProblem& problem, const std::vector<City>& order) {
  const auto is_forbidden = [&](City from, City to) { return problem.is_forbidden(from, to); };
  return std::ranges::adjacent_find(order, is_forbidden) != order.end() ||
         (!order.empty() && !problem.is_open() && is_forbidden(order.back(), order.front()));
}

/// The penalty of a forbidden leg outweighs any other tour, so the shortest has one only if all have.
void give_up_forbidden(const TourProblem& problem, TourResult& result) {
  TourSolution& solution = result;
  if (result.status == Status::limit) {
    solution = {.status = Status::limit, .bound = problem.huge_leg() ? std::nullopt : result.bound};
  } else if (const auto leg = problem.huge_leg()) {
    solution = {};
    result.message = fmt::format(
        "precision ran out: no tour does without the huge distances, which leave no digits for the others. Rescale the "
        "one from city {} to city {} and those above it",
        leg->from.index() + 1, leg->to.index() + 1);
  } else {
    solution = {.status = Status::infeasible};
    result.message = "every order of the cities has a forbidden leg";
  }
}

void certify(const TourProblem& problem, TourResult& result) {
  constexpr double greatest_rounding_share = 1e-6;  // Of the length, if all legs were rounded the same way.
  TourSolution& solution = result;
  const double length = std::abs(result.objective.value_or(0).to_double());
  if (std::isinf(length) ||
      problem.rounding() * static_cast<double>(problem.city_count()) > greatest_rounding_share * length) {
    solution = {};
    result.message = fmt::format(
        "precision ran out: beside the greatest distance, the others are rounded by up to {}. Rescale the greatest",
        problem.rounding());
    return;
  }
  const Verdict verdict = check(problem, solution);
  record_verdict(verdict, result);
  if (verdict.proved) return;
  solution = {};
  result.message = "the answer did not pass its check: " + verdict.flaw;
}

}  // namespace

TourResult solve(const TourProblem& problem, const TourOptions& options) {
  require_city(problem, options.start);
  Context context(options.limits, options.progress);
  TourResult result;
  result.method = options.method == TourMethod::automatic ? TourMethod::branch_and_cut : options.method;
  context.announce(name_of(result.method));
  static_cast<TourSolution&>(result) = problem.is_open() ? search(problem.closed(), result.method, options, context)
                                                         : search(problem, result.method, options, context);
  put_in_order(problem, result.order);
  if (result.status == Status::limit) {
    result.message = context.stop_reason().empty() ? "this method does not search for a proof" : context.stop_reason();
  }
  has_forbidden_leg(problem, result.order) ? give_up_forbidden(problem, result) : certify(problem, result);
  result.iterations = context.iterations();
  result.seconds = context.seconds();
  return result;
}

Decimal assignment_bound(const TourProblem& problem) {
  const TourProblem closed = problem.closed();
  if (closed.city_count() < 3) return only_tour(closed).bound.value_or(0);
  Context context;
  const tour::Instance instance(closed);
  return {tour::Assignment(instance, context).bound().value_or(0), closed.exponent()};
}

Decimal one_tree_bound(const TourProblem& problem, City root) {
  require_city(problem, root);
  const TourProblem closed = problem.closed();
  if (closed.city_count() < 3) return only_tour(closed).bound.value_or(0);
  Context context;
  const tour::Instance instance(closed);
  return {tour::OneTree(instance, context, instance.entrance(root.index())).bound().value_or(0), closed.exponent()};
}

Decimal held_karp_bound(const TourProblem& problem, const Limits& limits) {
  const TourProblem closed = problem.closed();
  if (closed.city_count() < 3) return only_tour(closed).bound.value_or(0);
  Context context(limits);
  return {Solver(closed, context).held_karp_bound(), closed.exponent()};
}

}  // namespace netopt
