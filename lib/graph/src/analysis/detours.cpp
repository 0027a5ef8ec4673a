// Distances between components. Paths through the landmark are known beforehand, so no search enters it.
#include "analysis/detours.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "analysis/labels.hpp"

namespace netopt {
namespace {

/// Dijkstra's method, one component at a time.
class Search {
 public:
  Search(const Contraction& graph, Way way, WorkBudget& budget)
      : edges_(graph.between_components(way)),
        landmark_(graph.landmark()),
        budget_(budget),
        labels_(graph.forest().component_count) {}

  void start_at(Id component) {
    labels_.clear();
    labels_.lower(component, 0);
    queue_.assign(1, {0, component});
    work_ = 0;
  }

  [[nodiscard]] Int128 label(Id component) const { return labels_[component]; }
  /// All that is nearer than this has been scanned.
  [[nodiscard]] Int128 radius() const { return queue_.empty() ? no_path : queue_.front().first; }
  [[nodiscard]] std::int64_t work_after_next_scan() const { return work_ + std::ssize(edges_[queue_.front().second]); }

  /// Scans the nearest component, up to the distance `horizon`. `reach(component, distance)` says whether the search
  /// should go on from there, and may lower the horizon.
  void scan(const Int128& horizon, const auto& reach) {
    std::ranges::pop_heap(queue_, farther);
    const auto [distance, component] = queue_.back();
    queue_.pop_back();
    std::int64_t work = WorkBudget::queue_step;
    for (const DetourEdge& edge : distance > labels_[component] ? std::span<DetourEdge>() : edges_[component]) {
      const Int128 label = distance + edge.length;
      if (label >= horizon) break;
      ++work;
      if (edge.component == landmark_ || !reach(edge.component, label) || !labels_.lower(edge.component, label))
        continue;
      queue_.emplace_back(label, edge.component);
      std::ranges::push_heap(queue_, farther);
      work += WorkBudget::queue_step / 2;
    }
    work_ += work;
    budget_.spend(work);
  }

 private:
  using Entry = std::pair<Int128, Id>;
  static constexpr auto farther = [](const Entry& a, const Entry& b) { return a.first > b.first; };

  const EdgeLists& edges_;
  Id landmark_;
  WorkBudget& budget_;
  Labels labels_;
  std::vector<Entry> queue_;
  std::int64_t work_ = 0;
};

class DetourFinder {
 public:
  DetourFinder(const Contraction& graph, WorkBudget& budget)
      : searches_{Search(graph, along, budget), Search(graph, against, budget)},
        budget_(budget),
        work_of_full_search_(std::ssize(graph.between_components(along).edges) +
                             2 * WorkBudget::queue_step * graph.forest().component_count) {}

  /// Settles detours that all start at one component, or `against` the edges all end at one. They are taken one by one
  /// until that proves dearer than one search for all.
  void settle(std::span<Detour* const> group, Way way) {
    const std::int64_t spent_before = budget_.spent();
    for (std::size_t done = 0; done < group.size() && !budget_.is_used_up(); ++done) {
      const std::int64_t work_of_each = (budget_.spent() - spent_before) / static_cast<std::int64_t>(done + 1);
      if (work_of_each * static_cast<std::int64_t>(group.size() - done) > work_of_full_search_) {
        search_for_all(group.subspan(done), way);
        return;
      }
      search_from_both_ends(*group[done]);
    }
  }

 private:
  void search_from_both_ends(Detour& detour) {
    auto& [forward, backward] = searches_;
    forward.start_at(detour.from);
    backward.start_at(detour.to);
    while (true) {
      detour.at_least = std::max(detour.at_least, std::min(detour.at_most, forward.radius() + backward.radius()));
      if (detour.is_settled() || budget_.is_used_up()) return;
      const Way way = forward.work_after_next_scan() <= backward.work_after_next_scan() ? along : against;
      const Search& other = searches_.at(opposite(way));
      searches_.at(way).scan(detour.at_most, [&](Id component, Int128 distance) {
        detour.at_most = std::min(detour.at_most, distance + other.label(component));
        return distance + other.radius() < detour.at_most;
      });
    }
  }

  void search_for_all(std::span<Detour* const> group, Way way) {
    Search& search = searches_.at(way);
    search.start_at(way == along ? group.front()->from : group.front()->to);
    Int128 horizon = 0;
    for (const Detour* detour : group) horizon = std::max(horizon, detour->at_most);
    for (Detour* detour : group) {
      const Id goal = way == along ? detour->to : detour->from;
      while (search.radius() < std::min(detour->at_most, search.label(goal)) && !budget_.is_used_up()) {
        search.scan(horizon, [](Id, Int128) { return true; });
      }
      detour->at_most = std::min(detour->at_most, search.label(goal));
      detour->at_least = std::max(detour->at_least, std::min(detour->at_most, search.radius()));
    }
  }

  std::array<Search, 2> searches_;
  WorkBudget& budget_;
  std::int64_t work_of_full_search_;
};

}  // namespace

Detour detour_by_landmark(const Contraction& graph, Node from, Node to, Int128 at_most) {
  Detour detour{.from = graph.component(from), .to = graph.component(to)};
  const std::vector<Int128>& from_landmark = graph.from_landmark(along);
  const std::vector<Int128>& to_landmark = graph.from_landmark(against);
  detour.at_most =
      std::min(at_most, detour.from == detour.to ? 0 : to_landmark[detour.from] + from_landmark[detour.to]);
  const auto apply_triangle_inequality = [&](Int128 whole, Int128 part) {
    if (part != no_path) detour.at_least = std::max(detour.at_least, whole == no_path ? no_path : whole - part);
  };
  apply_triangle_inequality(from_landmark[detour.to], from_landmark[detour.from]);
  apply_triangle_inequality(to_landmark[detour.from], to_landmark[detour.to]);
  return detour;
}

void settle_detours(const Contraction& graph, std::span<Detour> detours, WorkBudget& budget) {
  if (budget.is_used_up()) return;
  std::vector<Detour*> open;
  for (Detour& detour : detours) {
    if (!detour.is_settled()) open.push_back(&detour);
  }
  // There is a group for each component and way. Each detour joins the larger of its two.
  const auto group_at = [](Id component, Way way) { return 2 * component + way; };
  std::vector<Id> candidates(std::size_t{2} * graph.forest().component_count);
  for (const Detour* detour : open) {
    ++candidates[group_at(detour->from, along)];
    ++candidates[group_at(detour->to, against)];
  }
  const auto group_of = [&](const Detour& detour) {
    const Id at_start = group_at(detour.from, along);
    const Id at_end = group_at(detour.to, against);
    return candidates[at_start] >= candidates[at_end] ? at_start : at_end;
  };
  std::vector<Id> first(candidates.size() + 1);
  for (const Detour* detour : open) ++first[group_of(*detour)];
  std::partial_sum(first.begin(), first.end(), first.begin());
  std::vector<Detour*> grouped(first.back());
  for (Detour* detour : open) grouped[--first[group_of(*detour)]] = detour;

  DetourFinder finder(graph, budget);
  for (Id component = 0; component < graph.forest().component_count; ++component) {
    for (const Way way : both_ways) {
      const Id group = group_at(component, way);
      finder.settle(std::span(grouped).subspan(first[group], first[group + 1] - first[group]), way);
    }
  }
}

}  // namespace netopt
