// The nodes of a move are named as by Lin and Kernighan (1973): it removes the edges (t1, t2), (t3, t4) and (t5, t6),
// and adds (t2, t3), (t4, t5) and (t6, t1). Where cities are split, the fixed edges leave only the moves that reverse
// nothing, so the same search serves asymmetric problems.
#include "tour/lin_kernighan.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace netopt::tour {
namespace {

/// The cuts of a kick are a random walk apart, of this length times one of a few powers of two. Kicks that stay local
/// are quickly repaired.
constexpr Id shortest_kick_walk = 32;
constexpr Id kick_walk_scales = 4;
/// With many fixed edges there may be no four places to cut.
constexpr Id max_kick_tries = 50;

/// A tour whose changes can be taken back. Which way round it runs may change with each.
class ArrayTour {
 public:
  explicit ArrayTour(Tour tour) : nodes_(std::move(tour)), position_(nodes_.size()), size_(count_of(nodes_)) {
    for (Id at = 0; at < size_; ++at) position_[nodes_[at]] = at;
  }

  [[nodiscard]] const Tour& tour() const { return nodes_; }
  [[nodiscard]] Id position(Id node) const { return position_[node]; }
  [[nodiscard]] Id next(Id node, bool forward = true) const {
    return nodes_[forward ? after(position_[node]) : before(position_[node])];
  }
  /// Whether b is on the way from a to c.
  [[nodiscard]] bool is_between(Id a, Id b, Id c, bool forward) const {
    return forward ? steps(a, b) <= steps(a, c) : steps(c, b) <= steps(c, a);
  }

  /// Reverses the path from `first` to `last`, which leads away from the neighbour `outside` of `first`.
  void reverse(Id outside, Id first, Id last) {
    flip(outside, first, last);
    history_.push_back({outside, last, first});
  }
  [[nodiscard]] std::size_t changes() const { return history_.size(); }
  void go_back_to(std::size_t changes) {
    for (; history_.size() > changes; history_.pop_back()) {
      const auto [outside, first, last] = history_.back();
      flip(outside, first, last);
    }
  }
  void forget_changes() { history_.clear(); }

 private:
  [[nodiscard]] Id after(Id at) const { return at + 1 == size_ ? 0 : at + 1; }
  [[nodiscard]] Id before(Id at) const { return (at == 0 ? size_ : at) - 1; }
  [[nodiscard]] Id steps(Id from, Id to) const {
    return position_[to] - position_[from] + (position_[to] < position_[from] ? size_ : 0);
  }

  void flip(Id outside, Id first, Id last) {
    if (next(outside) != first) std::swap(first, last);
    Id count = steps(first, last) + 1;
    Id left = position_[first];
    Id right = position_[last];
    if (2 * count > size_) {
      std::tie(left, right) = std::pair(after(right), before(left));
      count = size_ - count;
    }
    for (; count > 1; count -= 2, left = after(left), right = before(right)) {
      std::swap(nodes_[left], nodes_[right]);
      position_[nodes_[left]] = left;
      position_[nodes_[right]] = right;
    }
  }

  Tour nodes_;
  std::vector<Id> position_;
  Id size_;
  std::vector<std::array<Id, 3>> history_;
};

struct Move {
  Id t1 = no_id, t2 = no_id, t3 = no_id, t4 = no_id;
  Id t5 = no_id, t6 = no_id;  ///< A 2-opt move has none.
  /// What the chain has saved, without the edge that closes the tour.
  Length gain = 0;

  [[nodiscard]] Id last() const { return t6 == no_id ? t4 : t6; }
};

class LinKernighan {
 public:
  LinKernighan(const Instance& instance, const Neighbours& neighbours, Tour start, Context& context)
      : instance_(instance),
        neighbours_(neighbours),
        length_(instance.length(start)),
        tour_(std::move(start)),
        is_active_(instance.size()),
        poller_(context) {
    for (const Id node : tour_.tour()) activate(node);
  }

  [[nodiscard]] const Tour& tour() const { return tour_.tour(); }
  [[nodiscard]] Length length() const { return length_; }

  void descend() {
    while (!active_.empty() && !poller_.must_stop(500 + instance_.size() / 8)) {
      const Id t1 = active_.front();
      active_.pop_front();
      is_active_[t1] = false;
      if (!try_chain(t1, tour_.next(t1))) try_chain(t1, tour_.next(t1, false));
    }
  }

  /// Keeps the outcome unless it is longer by more than the allowance.
  void kick_and_descend(Random& random, Length allowance) {
    tour_.forget_changes();
    const Length before = length_;
    double_bridge(random);
    descend();
    if (length_ <= before + allowance) return;
    tour_.go_back_to(0);
    length_ = before;
  }

 private:
  [[nodiscard]] Length cost(Id u, Id v) const { return instance_.cost(u, v); }
  [[nodiscard]] bool are_adjacent(Id u, Id v) const { return tour_.next(u) == v || tour_.next(v) == u; }
  [[nodiscard]] bool improves(const Move& move) const {
    return move.t1 != no_id && move.gain > cost(move.last(), move.t1);
  }
  [[nodiscard]] bool was_added(Id u, Id v) const {
    const auto is_it = [&](Id a, Id b) { return (a == u && b == v) || (a == v && b == u); };
    return std::ranges::any_of(chain_,
                               [&](const Move& move) { return is_it(move.t2, move.t3) || is_it(move.t4, move.t5); });
  }

  void activate(Id node) {
    if (node == no_id || is_active_[node]) return;
    is_active_[node] = true;
    active_.push_back(node);
  }

  bool try_chain(Id t1, Id t2) {
    constexpr std::size_t max_chain_depth = 25;  // Deeper chains seldom close with a gain.
    if (instance_.is_fixed(t1, t2)) return false;
    const std::size_t changes = tour_.changes();
    chain_.clear();
    for (Length gain = cost(t1, t2); chain_.size() < max_chain_depth;) {
      const Move move = best_move(t1, t2, gain);
      if (move.t1 == no_id) break;
      make(move);
      chain_.push_back(move);
      if (improves(move)) {
        length_ -= move.gain - cost(move.last(), t1);
        for (const Move& made : chain_) {
          for (const Id node : {made.t1, made.t2, made.t3, made.t4, made.t5, made.t6}) activate(node);
        }
        return true;
      }
      t2 = move.last();
      gain = move.gain;
    }
    tour_.go_back_to(changes);
    return false;
  }

  /// The first move that shortens the tour, or else the one of greatest gain, if there is any.
  [[nodiscard]] Move best_move(Id t1, Id t2, Length gain) const {
    const bool forward = tour_.next(t1) == t2;
    Move best;
    for (const Id t3 : neighbours_[t2]) {
      const Length left = gain - cost(t2, t3);
      if (left <= 0 || are_adjacent(t2, t3)) continue;
      for (const bool closes : {true, false}) {
        const Id t4 = tour_.next(t3, forward != closes);
        if (instance_.is_fixed(t3, t4)) continue;
        const Move move{.t1 = t1, .t2 = t2, .t3 = t3, .t4 = t4, .gain = left + cost(t3, t4)};
        if (closes && improves(move)) return move;
        if (extend(move, forward, closes, best)) return best;
      }
    }
    return best;
  }

  /// Tries each third exchange after two that close a tour, or that cut off the cycle from t2 to t3. Returns whether
  /// `best` now shortens the tour.
  bool extend(Move move, bool forward, bool closes, Move& best) const {
    const Length gain = move.gain;
    for (const Id t5 : neighbours_[move.t4]) {
      const Length left = gain - cost(move.t4, t5);
      if (left <= 0 || t5 == move.t1 || are_adjacent(move.t4, t5)) continue;
      const bool is_inside = tour_.is_between(move.t2, t5, move.t3, forward);
      for (const bool onward : {true, false}) {
        const bool gives_tour = closes ? onward == is_inside : is_inside && (onward || t5 != move.t2);
        const Id t6 = tour_.next(t5, onward == forward);
        if (!gives_tour || instance_.is_fixed(t5, t6)) continue;
        move.t5 = t5;
        move.t6 = t6;
        move.gain = left + cost(t5, t6);
        const bool is_final = improves(move);
        if (is_final || (move.gain > best.gain && !was_added(t5, t6))) best = move;
        if (is_final) return true;
      }
    }
    return false;
  }

  void make(const Move& move) {
    const auto [t1, t2, t3, t4, t5, t6, gain] = move;
    const bool forward = tour_.next(t1) == t2;
    if (tour_.next(t4, forward) == t3) {
      tour_.reverse(t1, t2, t4);
      if (t6 != no_id) tour_.reverse(t1, t4, t6);
    } else if (tour_.next(t6, forward) == t5) {
      tour_.reverse(t1, t2, t6);
      tour_.reverse(t2, t5, t3);
    } else {
      tour_.reverse(t1, t2, t3);
      tour_.reverse(t1, t3, t6);
      tour_.reverse(t3, t5, t2);
    }
  }

  /// Cuts the tour at four places on a random walk, and puts the pieces together in the opposite order.
  void double_bridge(Random& random) {
    std::array<Id, 4> a{};
    Id node = random.below(instance_.size());
    const Id stride = shortest_kick_walk << random.below(kick_walk_scales);
    for (Id found = 0, tries = 0; found < a.size(); ++tries) {
      if (tries == max_kick_tries) return;
      for (Id step = 0; step < stride; ++step) {
        const Id way = random.below(count_of(neighbours_[node]) + 2);
        node = way < 2 ? tour_.next(node, way == 0) : neighbours_[node][way - 2];
      }
      if (instance_.is_fixed(node, tour_.next(node))) node = tour_.next(node);
      const bool is_new = std::count(a.begin(), a.begin() + found, node) == 0;
      if (is_new && !instance_.is_fixed(node, tour_.next(node))) a[found++] = node;
    }
    std::ranges::sort(a, {}, [&](Id end) { return tour_.position(end); });
    std::array<Id, 4> b{};
    std::ranges::transform(a, b.begin(), [&](Id end) { return tour_.next(end); });
    for (Id i = 0; i < a.size(); ++i) {
      length_ += cost(a[i], b[(i + 2) % 4]) - cost(a[i], b[i]);
      activate(a[i]);
      activate(b[i]);
    }
    tour_.reverse(a[0], b[0], a[3]);
    tour_.reverse(a[0], a[3], b[2]);
    tour_.reverse(a[3], a[2], b[1]);
    tour_.reverse(a[2], a[1], b[0]);
  }

  const Instance& instance_;
  const Neighbours& neighbours_;
  Length length_;
  ArrayTour tour_;
  std::vector<Move> chain_;
  std::deque<Id> active_;
  std::vector<bool> is_active_;
  StopPoller poller_;
};

}  // namespace

void chained_lin_kernighan(const Instance& instance, const Neighbours& neighbours, Tour start, std::int64_t kicks,
                           Random& random, Incumbent& best, Context& context) {
  LinKernighan search(instance, neighbours, std::move(start), context);
  search.descend();
  best.offer(search.tour());
  // A search that has found nothing for long may step uphill by a part of an average edge.
  const Length step = std::abs(search.length()) / instance.city_count() / 2;
  std::int64_t idle = 0;
  for (std::int64_t kick = 0; kick < kicks && !best.is_optimal() && !context.must_stop(); ++kick) {
    context.count_iterations(1);
    const Length before = search.length();
    search.kick_and_descend(random, std::cmp_greater(idle, instance.city_count()) ? step : 0);
    idle = search.length() == before ? idle + 1 : 0;
    if (search.length() < best.length()) best.offer(search.tour());
  }
}

}  // namespace netopt::tour
