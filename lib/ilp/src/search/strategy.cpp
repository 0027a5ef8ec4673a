#include "search/strategy.hpp"

#include <algorithm>
#include <cmath>

#include "lattice/reformulation.hpp"
#include "mip_presolve/big_m.hpp"

namespace netopt::ilp {
namespace {

/// The work of a few hundredths of a second.
constexpr std::int64_t short_search_work = 20'000'000;
/// About what the root of a search takes.
constexpr std::int64_t root_work_per_nonzero = 2000;
/// While there is no solution, the two searches take turns, each time with this multiple of the work.
constexpr std::int64_t work_growth = 4;
/// Cuts leave margins for their rounding errors, which a wider row could exceed.
constexpr double max_range_for_cuts = 1e8;
/// Enough for the heuristics at the root and for some plunges.
constexpr std::int64_t first_solution_nodes = 200;

class Strategy {
 public:
  Strategy(Problem problem, SharedState& shared, const SolutionCallback& submit)
      : problem_(std::move(problem)), shared_(shared), submit_(submit), conditioning_(conditioning_of(problem_)) {}

  SearchResult run() && {
    SearchResult end = find();
    end.nodes = nodes_;
    if (end.status == Status::limit) end.bound = std::max(end.bound, safe_bound_);
    return end;
  }

 private:
  SearchResult find() {
    if (conditioning_ == Conditioning::poor) tighten();
    for (std::int64_t effort = 1; conditioning_ == Conditioning::poor; effort *= work_growth) {
      look_for_solutions(effort * first_solution_nodes);
      if (shared_.primal_bound < infinity) tighten();
      if (conditioning_ != Conditioning::poor) break;
      if (const SearchResult end = search_briefly(effort * short_search_work); is_last(end)) return end;
      if (shared_.primal_bound < infinity) return search_safely();
    }
    const SearchResult fast = search_with({});
    if (fast.status == Status::limit) return fast;
    const double claimed = shared_.primal_bound;
    if (fast.status == Status::failed || (fast.status == Status::infeasible && claimed < infinity))
      return search_safely();
    if (!shared_.all_lazy_rows.empty()) conditioning_ = std::max(conditioning_, conditioning_of(with_lazy_rows()));
    if (conditioning_ == Conditioning::poor) return search_safely();
    if (conditioning_ == Conditioning::plain) return fast;

    const SearchResult second = search_briefly(short_search_work);
    const bool is_refuted =
        shared_.primal_bound < (fast.status == Status::optimal ? std::min(claimed, fast.bound) : claimed);
    if (is_refuted) return is_last(second) ? second : search_safely();
    return fast.status != Status::optimal && second.status == Status::optimal ? second : fast;
  }

  [[nodiscard]] Problem with_lazy_rows() const {
    Problem problem = problem_;
    SparseMatrix rows = problem.columns.transposed(problem.row_count());
    for (const Cut& row : shared_.all_lazy_rows) {
      rows.add_line(row.terms);
      problem.row_lower.push_back(-infinity);
      problem.row_upper.push_back(row.bound);
    }
    problem.columns = rows.transposed(problem.column_count());
    return problem;
  }

  /// Not merely stopped by a limit of our own.
  bool is_last(const SearchResult& end) {
    return end.status != Status::limit || nodes_ >= shared_.options.node_limit || shared_.context.must_stop();
  }

  void tighten() {
    problem_ = with_tight_big_m(std::move(problem_), shared_.primal_bound, shared_.presolve);
    conditioning_ = std::max(conditioning_of(problem_), Conditioning::fair);
  }

  /// Its bound is of no worth, so nobody hears of it.
  void look_for_solutions(std::int64_t nodes) {
    const auto report = shared_.report_dual_bound;
    shared_.report_dual_bound = [&](double /*bound*/) { report(-infinity); };
    search_with({.nodes = nodes});
    shared_.report_dual_bound = report;
  }

  /// The root is solved whatever it takes, so a large problem is left alone.
  SearchResult search_briefly(std::int64_t work) {
    if (problem_.columns.nonzeros() > work / root_work_per_nonzero) return {.status = Status::limit};
    const SearchResult end = search_with({.work = work, .is_safe = true, .separates_cuts = false});
    safe_bound_ = std::max(safe_bound_, end.bound);
    return end;
  }

  SearchResult search_safely() {
    tighten();
    return search_with({.is_safe = true, .separates_cuts = widest_row_range(with_lazy_rows()) < max_range_for_cuts});
  }

  SearchResult search_with(SearchLimits limits) {
    limits.nodes = std::min(limits.nodes, shared_.options.node_limit - nodes_);
    if (limits.nodes <= 0 && nodes_ > 0) return {.status = Status::limit};
    shared_.lazy_rows.clear();
    const SearchResult end = search(with_lazy_rows(), shared_, submit_, limits);
    nodes_ += end.nodes;
    return end;
  }

  Problem problem_;
  SharedState& shared_;
  const SolutionCallback& submit_;
  Conditioning conditioning_;
  std::int64_t nodes_ = 0;
  double safe_bound_ = -infinity;
};

}  // namespace

SearchResult find_optimum(Problem problem, SharedState& shared, const SolutionCallback& submit) {
  const auto lattice = shared.presolve ? LatticeReformulation::of(problem) : std::nullopt;
  if (!lattice) return Strategy(std::move(problem), shared, submit).run();
  if (!lattice->has_points()) return {.status = Status::infeasible};
  const SolutionCallback submit_restored = [&](std::vector<double> x) { submit(lattice->restore(std::move(x))); };
  return Strategy(lattice->problem(), shared, submit_restored).run();
}

}  // namespace netopt::ilp
