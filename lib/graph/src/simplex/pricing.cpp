#include "simplex/pricing.hpp"

#include <concepts>

#include "platform/gather.hpp"

namespace netopt {
namespace {

template <class Int>
Id price_portably(const PricingArrays<Int>& arcs, Id begin, Id end) {
  Int least = 0;
  Id best = no_id;
  for (Id arc = begin; arc < end; ++arc) {
    if (const Int reduced = arcs.reduced_cost(arc); reduced < least) {
      least = reduced;
      best = arc;
    }
  }
  return best;
}

#ifdef NETOPT_AVX2

// The two vector pricers are one loop. Each lane keeps its least reduced cost, and the group in which it met it.

template <class Int, std::size_t Bytes>
struct LaneMinima {
  using Signed = typename Vectors<Int, Bytes>::Signed;
  using Unsigned = typename Vectors<Int, Bytes>::Unsigned;
  static constexpr Id lanes = Vectors<Int, Bytes>::lanes;

  Signed least{};
  Signed group{};

  [[gnu::always_inline]] void take(const Int* cost, Id first, const Unsigned& potential_drop) {
    const auto reduced = reinterpret_cast<Signed>(*reinterpret_cast<const Unsigned*>(cost + first) + potential_drop);
    group = reduced < least ? static_cast<Int>(first) : group;
    least = reduced < least ? reduced : least;
  }

  [[nodiscard, gnu::always_inline]] Id best_arc() const {
    Int overall = 0;
    for (Id lane = 0; lane < lanes; ++lane) overall = std::min<Int>(overall, least[lane]);
    if (overall == 0) return no_id;
    const Signed tied = least == overall ? group : largest<std::int32_t>;
    Id best = no_id;
    for (Id lane = 0; lane < lanes; ++lane) best = std::min(best, static_cast<Id>(tied[lane]) + lane);
    return best;
  }
};

template <class Int>
NETOPT_AVX2 Id price_with_avx2(const PricingArrays<Int>& arcs, Id begin, Id end) {
  LaneMinima<Int, 32> minima;
  for (Id first = begin; first < end; first += minima.lanes) {
    minima.take(
        arcs.cost, first,
        gather_avx2<Int>(arcs.potential, arcs.tail + first) - gather_avx2<Int>(arcs.potential, arcs.head + first));
  }
  return minima.best_arc();
}

template <class Int>
NETOPT_AVX512 Id price_with_avx512(const PricingArrays<Int>& arcs, Id begin, Id end) {
  LaneMinima<Int, 64> minima;
  for (Id first = begin; first < end; first += minima.lanes) {
    minima.take(
        arcs.cost, first,
        gather_avx512<Int>(arcs.potential, arcs.tail + first) - gather_avx512<Int>(arcs.potential, arcs.head + first));
  }
  return minima.best_arc();
}

#endif

}  // namespace

template <class Int>
BlockPricer<Int> block_pricer([[maybe_unused]] InstructionSet instructions) {
#ifdef NETOPT_AVX2
  if constexpr (!std::same_as<Int, Int128>) {
    if (instructions == InstructionSet::avx512) return price_with_avx512<Int>;
    if (instructions == InstructionSet::avx2) return price_with_avx2<Int>;
  }
#endif
  return price_portably<Int>;
}

template BlockPricer<std::int32_t> block_pricer<std::int32_t>(InstructionSet);
template BlockPricer<std::int64_t> block_pricer<std::int64_t>(InstructionSet);
template BlockPricer<Int128> block_pricer<Int128>(InstructionSet);

}  // namespace netopt
