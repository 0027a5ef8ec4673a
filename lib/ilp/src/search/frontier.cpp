#include "search/frontier.hpp"

#include <algorithm>

namespace netopt::ilp {

Fork::Fork(std::shared_ptr<Fork> above, std::vector<BoundChange> difference, std::size_t& memory)
    : parent(std::move(above)), depth(parent ? parent->depth + 1 : 0), changes(std::move(difference)), memory_(memory) {
  memory_ += bytes();
}

/// In a loop, since a chain of destructors could be deeper than the stack.
Fork::~Fork() {
  memory_ -= bytes();
  while (parent && parent.use_count() == 1) parent = std::exchange(parent->parent, nullptr);
}

void Frontier::add(OpenNode node) {
  memory_ += node.bytes();
  plunge_.push_back(std::move(node));
}

double Frontier::bound() const {
  double least = heap_.empty() ? infinity : heap_.top().bound;
  for (const OpenNode& node : plunge_) least = std::min(least, node.bound);
  return least;
}

bool Frontier::is_worth_plunging(double cutoff) const {
  // A search that stays depth first needs no more memory.
  constexpr std::size_t most_memory = std::size_t{600} << 20;
  if (memory_ > most_memory) return true;
  const int most_backtracks = 100;
  if (backtracks_ > most_backtracks) return false;
  const double least = std::min(plunge_.front().bound, heap_.empty() ? infinity : heap_.top().bound);
  // Bold plunges find first solutions and cost little. Strict ones find those near the bound.
  const double share = plunges_ % 2 == 0 ? 0.7 : 0.1;
  return cutoff == infinity || plunge_.back().bound - least <= share * (cutoff - least);
}

void Frontier::end_plunge() {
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

std::optional<OpenNode> Frontier::take(double cutoff) {
  for (; !plunge_.empty() && plunge_.back().bound > cutoff; plunge_.pop_back()) memory_ -= plunge_.back().bytes();
  jumped_ = plunge_.empty() || !is_worth_plunging(cutoff);
  if (jumped_) {
    end_plunge();
    if (heap_.empty() || heap_.top().bound > cutoff) return std::nullopt;
    plunge_.push_back(std::move(waiting_[free_places_.emplace_back(heap_.top().place)]));
    heap_.pop();
  }
  OpenNode node = std::move(plunge_.back());
  plunge_.pop_back();
  memory_ -= node.bytes();
  if (std::exchange(last_depth_, node.depth()) >= node.depth() && !jumped_) ++backtracks_;
  return node;
}

}  // namespace netopt::ilp
