#include "simplex/sifting.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace netopt {
namespace {

/// The two arcs of least reduced cost that have been offered, the best first. Of equal ones the earlier stays.
template <class Int>
class BestArcs {
 public:
  struct Entry {
    Int reduced_cost = largest<Int>;
    Id arc = no_id;
  };

  [[nodiscard]] const auto& entries() const { return entries_; }
  [[nodiscard]] Int to_beat() const { return entries_.back().reduced_cost; }

  void offer(Entry entry) {
    if (entry.reduced_cost >= to_beat()) return;
    entries_[1] = entry.reduced_cost < entries_[0].reduced_cost ? std::exchange(entries_[0], entry) : entry;
  }

 private:
  std::array<Entry, 2> entries_{};
};

/// For each node, the best arcs outside the core that leave it, and the best that enter it.
template <class Int>
class ArcPricer {
 public:
  ArcPricer(const NormalNetwork<Int>& network, Core<Int>& core, ThreadTeam& team)
      : network_(network),
        core_(core),
        team_(team),
        entering_(network.arc_count() < arcs_worth_threads ? 1 : std::min(team.size(), most_threads)) {}

  /// Returns whether some arc outside the core has a negative reduced cost.
  bool price(const Buffer<Int>& potential) {
    leaving_.assign(network_.node_count(), {});
    const Id shares = count_of(entering_);
    const auto first_tail = [&](Id share) {
      if (share == shares) return network_.node_count();
      return network_.tail[std::size_t{network_.arc_count()} * share / shares];
    };
    team_.run(shares, [&](Id i) { price_arcs_out_of(first_tail(i), first_tail(i + 1), potential, entering_[i]); });
    for (Id share = 1; share < shares; ++share) {
      for (Id node = 0; node < network_.node_count(); ++node) {
        for (const auto& entry : entering_[share][node].entries()) entering_[0][node].offer(entry);
      }
    }
    lower_cutoff();
    return std::ranges::any_of(leaving_, [](const auto& best) { return best.entries()[0].reduced_cost < 0; });
  }

  void admit_best_arcs() {
    for (const auto* lists : {&leaving_, &entering_.front()}) {
      for (const BestArcs<Int>& best : *lists) {
        for (const auto& entry : best.entries()) {
          if (entry.arc != no_id && !core_.has_arc(entry.arc)) core_.admit(entry.arc);
        }
      }
    }
  }

 private:
  static constexpr Id arcs_worth_threads = 100'000;
  static constexpr Id most_threads = 4;  ///< Each needs a list for every node.

  /// Without a cutoff, most of a round would go into offers that are soon outbid. It lets every negative arc pass.
  void lower_cutoff() {
    std::vector<Int> bids;
    for (const auto* lists : {&leaving_, &entering_.front()}) {
      for (const BestArcs<Int>& best : *lists) {
        if (best.entries()[0].arc != no_id) bids.push_back(best.to_beat());
      }
    }
    if (bids.empty()) return;
    const auto upper_quartile = bids.begin() + std::ssize(bids) / 4 * 3;
    std::ranges::nth_element(bids, upper_quartile);
    if (*upper_quartile > 0) cutoff_ = std::min(cutoff_, *upper_quartile);
  }

  void price_arcs_out_of(Id begin, Id end, const Buffer<Int>& potential, std::vector<BestArcs<Int>>& entering) {
    struct Head {
      Wrapping<Int> potential;
      Int to_beat;
    };
    Buffer<Head> heads(network_.node_count());
    for (Id v = 0; v < heads.size(); ++v) heads[v] = {static_cast<Wrapping<Int>>(potential[v]), cutoff_};
    entering.assign(network_.node_count(), {});
    const Id* const head_of = network_.head.data();
    const Int* const cost = network_.cost.data();
    for (Id tail = begin; tail < end; ++tail) {
      const Wrapping<Int> at_tail = heads[tail].potential;
      const Id last = network_.first_out[tail + 1];
      Int to_beat = cutoff_;
      for (Id arc = network_.first_out[tail]; arc < last; ++arc) {
        Head& head = heads[head_of[arc]];
        const auto reduced_cost = static_cast<Int>(static_cast<Wrapping<Int>>(cost[arc]) + at_tail - head.potential);
        if (reduced_cost >= std::max(to_beat, head.to_beat) || core_.has_arc(arc)) [[likely]]
          continue;
        leaving_[tail].offer({reduced_cost, arc});
        to_beat = std::min(cutoff_, leaving_[tail].to_beat());
        entering[head_of[arc]].offer({reduced_cost, arc});
        head.to_beat = std::min(cutoff_, entering[head_of[arc]].to_beat());
      }
    }
  }

  const NormalNetwork<Int>& network_;
  Core<Int>& core_;
  ThreadTeam& team_;
  Int cutoff_ = largest<Int>;
  std::vector<BestArcs<Int>> leaving_;
  std::vector<std::vector<BestArcs<Int>>> entering_;  ///< One list for each thread.
};

}  // namespace

template <class Int>
Status sift(Core<Int>& core, const NormalNetwork<Int>& network, const Buffer<Int>& guess, Context& context,
            std::int64_t work_limit) {
  ArcPricer<Int> pricer(network, core, context.team());
  pricer.price(guess.empty() ? core.potentials() : guess);
  while (true) {
    pricer.admit_best_arcs();
    const Status status = core.optimize(PricingBlock::wide, work_limit);
    if (status != Status::optimal || !pricer.price(core.potentials())) return status;
    constexpr Id kept_for_each_node = 4;
    core.drop_arcs(kept_for_each_node * network.node_count());
  }
}

#define NETOPT_INSTANTIATE(Int) \
  template Status sift(Core<Int>&, const NormalNetwork<Int>&, const Buffer<Int>&, Context&, std::int64_t);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
