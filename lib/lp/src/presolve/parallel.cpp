// Parallel rows and columns, which are multiples of each other. They are found by hashing each line's pattern and its
// normalized values, and sorting by the hashes, in O(nonzeros + n log n) for n lines.
#include <tuple>

#include "presolve/reductions.hpp"

namespace netopt::lp::presolve {
namespace {

/// The row that a binding bound came from takes the dual.
struct ParallelRow {
  Id staying;
  Id leaving;
  double factor;  ///< The leaving row is this multiple of the staying one.
  Interval before;
  Interval after;

  void undo(PostsolveSolution& s, const SparseMatrix& /*kept*/) const {
    const std::optional<Side> side = s.binding_side(s.rows[staying], s.y[staying], after);
    if (!side) return;
    s.rows[staying] = status_at(*side);
    if (before[*side] == after[*side]) return;
    s.y[leaving] = std::exchange(s.y[staying], 0) / factor;
    s.rows[leaving] = status_at(factor * *side);
    s.rows[staying] = BasisStatus::basic;
  }
};

/// The staying column stood for itself plus `factor` times the leaving one. One of the two ends at a bound.
struct ParallelColumn {
  Id staying;
  Id leaving;
  double factor;
  Interval staying_bounds;
  Interval leaving_bounds;

  void undo(PostsolveSolution& s, const SparseMatrix& /*kept*/) const {
    s.z[leaving] = factor * s.z[staying];
    const auto put = [&](Id j, double value, BasisStatus status) {
      s.x[j] = value;
      s.columns[j] = status;
    };
    const BasisStatus status = s.has_basis ? s.columns[staying] : BasisStatus::basic;
    if (status == BasisStatus::free) {
      put(staying, staying_bounds.nonbasic_value(), nonbasic_status(staying_bounds));
      put(leaving, leaving_bounds.nonbasic_value(), nonbasic_status(leaving_bounds));
      return;
    }
    if (status != BasisStatus::basic) {
      const Side side = status == BasisStatus::at_lower ? Side::lower : Side::upper;
      s.x[staying] = staying_bounds[side];
      put(leaving, leaving_bounds[factor * side], status_at(factor * side));
      return;
    }

    const double sum = s.x[staying];
    const double rest = sum - factor * leaving_bounds.nonbasic_value();
    if (staying_bounds.lower <= rest && rest <= staying_bounds.upper) {
      s.x[staying] = rest;
      put(leaving, leaving_bounds.nonbasic_value(), nonbasic_status(leaving_bounds));
      return;
    }
    const Side side = rest < staying_bounds.lower ? Side::lower : Side::upper;
    put(staying, staying_bounds[side], status_at(side));
    put(leaving, (sum - staying_bounds[side]) / factor, BasisStatus::basic);
  }
};

/// A row or column. Parallel ones have the same pattern, and the same shape but for rounding errors.
struct HashedLine {
  std::uint64_t pattern = 0;
  double shape = 0;
  Id line = no_id;
  /// The entry with the lowest index.
  double scale = 0;
};

HashedLine hash_line(Id line, const auto& entries) {
  HashedLine member{.line = line};
  Id lowest = no_id;
  for (const auto [index, value] : entries) {
    std::uint64_t hash = (index + std::uint64_t{1}) * 0x9e3779b97f4a7c15;
    hash = (hash ^ (hash >> 29)) * 0xbf58476d1ce4e5b9;
    member.pattern += hash;
    member.shape += value * (1 + static_cast<Id>(hash >> 32) * 0x1p-32);
    if (index > lowest) continue;
    lowest = index;
    member.scale = value;
  }
  member.shape /= member.scale;
  return member;
}

/// Calls `reduce` with each class of two or more parallel lines. It may remove the lines of that class.
void for_each_class(Id line_count, Id index_count, const auto& line_of, const auto& reduce) {
  std::vector<HashedLine> members;
  for (Id line = 0; line < line_count; ++line) {
    if (line_of(line).size() > 0) members.push_back(hash_line(line, line_of(line)));
  }
  std::erase_if(members, [](const HashedLine& member) { return !std::isfinite(member.shape); });
  std::ranges::sort(members, {}, [](const HashedLine& m) { return std::tuple(m.pattern, m.shape, m.line); });

  std::vector<double> model(index_count);  // NOLINT(misc-const-correctness): it is written below.
  const auto fits_model = [&](const HashedLine& member) {
    for (const auto [index, value] : line_of(member.line)) {
      if (std::abs(value / member.scale - model[index]) > cancellation_tolerance * std::abs(model[index])) return false;
    }
    return true;
  };
  std::vector<HashedLine> found;
  for (auto next = members.begin(); next != members.end();) {
    const HashedLine first = *next++;
    if (next == members.end() || next->pattern != first.pattern || !at_most(next->shape, first.shape)) continue;
    const auto entries = line_of(first.line);
    for (const auto [index, value] : entries) model[index] = value / first.scale;
    found = {first};
    for (; next != members.end() && line_of(next->line).size() == entries.size() && fits_model(*next); ++next) {
      found.push_back(*next);
    }
    for (const auto [index, value] : entries) model[index] = 0;
    if (found.size() > 1) reduce(std::span(found));
  }
}

void merge_rows(Reducer& problem, Id staying, Id leaving, double factor) {
  const Interval before = problem.row_bounds(staying);
  problem.set_row_bounds(staying, intersection(before, problem.row_bounds(leaving) / factor));
  problem.postsolve_stack.push(ParallelRow{staying, leaving, factor, before, problem.row_bounds(staying)});
  problem.remove_row(leaving);
  problem.reductions.add(Reduction::parallel_row);
}

bool merge_columns(Reducer& problem, Id staying, Id leaving, double factor) {
  if (clean_sum(problem.cost(leaving), -factor * problem.cost(staying)) != 0) return false;
  if (problem.is_integer(staying) != problem.is_integer(leaving)) return false;
  if (problem.is_integer(staying) && std::abs(factor) != 1) return false;
  const ParallelColumn step{staying, leaving, factor, problem.bounds(staying), problem.bounds(leaving)};
  const Interval merged = step.staying_bounds + factor * step.leaving_bounds;
  // A free column may be nonbasic at 0, and then both its parts must be nonbasic.
  const double at_rest = step.staying_bounds.nonbasic_value() + factor * step.leaving_bounds.nonbasic_value();
  if (merged.is_free() && at_rest != 0) return false;
  problem.postsolve_stack.push(step);
  problem.remove_column(leaving);
  problem.set_bounds(staying, merged);
  problem.reductions.add(Reduction::parallel_column);
  return true;
}

/// A column that can supply any amount leaves nothing to dearer ones. The members come from the cheapest to the dearest
/// for going to that side.
void fix_dearer_columns(Reducer& problem, auto&& members, Side side) {
  const HashedLine* supplier = nullptr;
  for (const HashedLine& member : members) {
    const Id j = member.line;
    if (!problem.has_column(j)) continue;
    if (supplier == nullptr) {
      if (!problem.is_integer(j) && problem.is_strictly_implied(j, member.scale * side)) supplier = &member;
    } else if (const Side idle = member.scale * opposite(side); problem.bounds(j).has(idle)) {
      fix_column(problem, j, idle);
      problem.reductions.add(Reduction::dominated_parallel_column);
    }
  }
}

}  // namespace

void merge_parallel_rows(Reducer& problem) {
  const auto reduce = [&](std::span<HashedLine> members) {
    const HashedLine& first = members.front();
    for (const HashedLine& other : members.subspan(1))
      merge_rows(problem, first.line, other.line, other.scale / first.scale);
  };
  for_each_class(problem.row_count(), problem.column_count(), [&](Id i) { return problem.row(i); }, reduce);
}

void merge_parallel_columns(Reducer& problem) {
  const auto reduce = [&](std::span<HashedLine> members) {
    std::ranges::sort(members, {},
                      [&](const HashedLine& m) { return std::pair(problem.cost(m.line) / m.scale, m.line); });
    const HashedLine* staying = &members.front();
    for (const HashedLine& other : members.subspan(1)) {
      if (!merge_columns(problem, staying->line, other.line, other.scale / staying->scale)) staying = &other;
    }
    fix_dearer_columns(problem, members, Side::upper);
    fix_dearer_columns(problem, std::views::reverse(members), Side::lower);
  };
  for_each_class(problem.column_count(), problem.row_count(), [&](Id j) { return problem.column(j); }, reduce);
}

}  // namespace netopt::lp::presolve
