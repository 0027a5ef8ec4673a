#include "search/node_queue.hpp"

#include <algorithm>

namespace netopt::ilp {
namespace {

/// In bytes. Beyond it the search stays depth first, which needs no more memory.
constexpr std::size_t max_node_memory = std::size_t{600} << 20;
/// A plunge that backtracks more often is stuck in a poor subtree.
constexpr int max_plunge_backtracks = 100;
/// A plunge goes on while its bound is within a share of the gap from the best bound. Loose plunges find first
/// solutions and cost little. Tight ones find those near the bound.
constexpr double loose_plunge_share = 0.7;
constexpr double tight_plunge_share = 0.1;

}  // namespace

BranchedNode::BranchedNode(std::shared_ptr<BranchedNode> above, std::vector<BoundChange> difference,
                           std::size_t& memory)
    : parent(std::move(above)), depth(parent ? parent->depth + 1 : 0), changes(std::move(difference)), memory_(memory) {
  memory_ += bytes();
}

/// In a loop, since a chain of destructors could be deeper than the stack.
BranchedNode::~BranchedNode() {
  memory_ -= bytes();
  while (parent && parent.use_count() == 1) parent = std::exchange(parent->parent, nullptr);
}

void NodeQueue::add(OpenNode node) {
  memory_ += node.bytes();
  plunge_.push_back(std::move(node));
}

double NodeQueue::bound() const {
  double least = heap_.empty() ? infinity : heap_.top().bound;
  for (const OpenNode& node : plunge_) least = std::min(least, node.bound);
  return least;
}

bool NodeQueue::is_worth_plunging(double cutoff) const {
  if (memory_ > max_node_memory) return true;
  if (backtracks_ > max_plunge_backtracks) return false;
  const double least = std::min(plunge_.front().bound, heap_.empty() ? infinity : heap_.top().bound);
  const double share = plunges_ % 2 == 0 ? loose_plunge_share : tight_plunge_share;
  return cutoff == infinity || plunge_.back().bound - least <= share * (cutoff - least);
}

void NodeQueue::end_plunge() {
  for (OpenNode& node : plunge_) {
    if (free_places_.empty()) {
      free_places_.push_back(waiting_.size());
      waiting_.emplace_back();
    }
    heap_.push({node.bound, node.depth(), free_places_.back()});
    waiting_[free_places_.back()] = std::move(node);
    free_places_.pop_back();
  }
  plunge_.clear();
  backtracks_ = 0;
  ++plunges_;
}

std::optional<OpenNode> NodeQueue::take(double cutoff) {
  for (; !plunge_.empty() && plunge_.back().bound > cutoff; plunge_.pop_back()) memory_ -= plunge_.back().bytes();
  starts_plunge_ = plunge_.empty() || !is_worth_plunging(cutoff);
  if (starts_plunge_) {
    end_plunge();
    if (heap_.empty() || heap_.top().bound > cutoff) return std::nullopt;
    plunge_.push_back(std::move(waiting_[free_places_.emplace_back(heap_.top().place)]));
    heap_.pop();
  }
  OpenNode node = std::move(plunge_.back());
  plunge_.pop_back();
  memory_ -= node.bytes();
  if (std::exchange(last_depth_, node.depth()) >= node.depth() && !starts_plunge_) ++backtracks_;
  return node;
}

}  // namespace netopt::ilp
