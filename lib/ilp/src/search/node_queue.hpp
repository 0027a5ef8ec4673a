// Node selection: best-bound search with plunging (Achterberg, 2007). Taking a node from n open ones is O(log n). Each
// is stored as its difference from its parent.
//
// Our own: plunges alternate between a loose and a tight limit on how far their bound may stray from the best.
#pragma once

#include <boost/heap/d_ary_heap.hpp>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "search/relaxation.hpp"

namespace netopt::ilp {

/// A node that has been branched on. It lives for as long as some open node descends from it.
struct BranchedNode {
  BranchedNode(std::shared_ptr<BranchedNode> above, std::vector<BoundChange> difference, std::size_t& memory);
  BranchedNode(const BranchedNode&) = delete;
  BranchedNode& operator=(const BranchedNode&) = delete;
  ~BranchedNode();

  std::shared_ptr<BranchedNode> parent;
  std::size_t depth;
  std::vector<BoundChange> changes;

 private:
  static constexpr std::size_t allocation_overhead = 48;  ///< Of two allocations, and the counts of a shared pointer.

  [[nodiscard]] std::size_t bytes() const {
    return sizeof(BranchedNode) + allocation_overhead + changes.capacity() * sizeof(BoundChange);
  }

  std::size_t& memory_;
};

struct OpenNode {
  /// Empty for the root, which has no decision either.
  std::shared_ptr<BranchedNode> parent{};
  BoundChange decision{no_id, false, 0};
  /// How far the decision moves its column from the parent's point.
  double distance = 0;
  /// The objective of the parent's relaxation.
  double bound = -infinity;
  /// The parent's.
  Relaxation::Basis basis{};

  [[nodiscard]] std::size_t depth() const { return parent ? parent->depth + 1 : 0; }
  [[nodiscard]] std::size_t bytes() const { return 2 * sizeof(OpenNode) + 16 + basis.is_basic.size() / 8; }
};

/// A plunge goes depth first, for as long as its nodes look as good as any. Then the node of the best bound is next.
class NodeQueue {
 public:
  NodeQueue() = default;
  NodeQueue(const NodeQueue&) = delete;
  NodeQueue& operator=(const NodeQueue&) = delete;

  std::shared_ptr<BranchedNode> add_branched(std::shared_ptr<BranchedNode> parent, std::vector<BoundChange> changes) {
    return std::make_shared<BranchedNode>(std::move(parent), std::move(changes), memory_);
  }
  /// Of those that are added, the last is the first to be searched.
  void add(OpenNode node);
  /// Empty once no node is below the cutoff.
  std::optional<OpenNode> take(double cutoff);

  [[nodiscard]] double bound() const;
  /// Whether the node that was taken last has begun a plunge.
  [[nodiscard]] bool starts_plunge() const { return starts_plunge_; }

 private:
  struct Waiting {
    double bound;
    std::size_t depth;
    std::size_t place;

    /// The heap hands out its greatest.
    bool operator<(const Waiting& other) const {
      return bound != other.bound ? bound > other.bound : depth < other.depth;
    }
  };

  [[nodiscard]] bool is_worth_plunging(double cutoff) const;
  void end_plunge();

  std::size_t memory_ = 0;
  std::vector<OpenNode> plunge_;
  boost::heap::d_ary_heap<Waiting, boost::heap::arity<4>> heap_;
  std::deque<OpenNode> waiting_;
  std::vector<std::size_t> free_places_;
  std::size_t last_depth_ = 0;
  std::int64_t plunges_ = 0;
  int backtracks_ = 0;
  bool starts_plunge_ = false;
};

}  // namespace netopt::ilp
