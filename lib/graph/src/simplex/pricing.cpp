#include "simplex/pricing.hpp"

#include <concepts>

#include "support/cpu.hpp"

#ifdef __x86_64__
#include <immintrin.h>
#endif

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

#ifdef __x86_64__

// The two vector pricers are one loop. Each lane keeps its least reduced cost, and the group in which it met it.

template <class Int, std::size_t Bytes>
struct Vectors {
  // NOLINTBEGIN(modernize-use-using): GCC drops the attribute from an alias of a dependent type.
  typedef Int Signed __attribute__((vector_size(Bytes), aligned(1), may_alias));
  typedef Wrapping<Int> Unsigned __attribute__((vector_size(Bytes), aligned(1), may_alias));
  // NOLINTEND(modernize-use-using)
  static constexpr Id lanes = Bytes / sizeof(Int);
};

template <class Int>
NETOPT_AVX2 auto gather_avx2(const Wrapping<Int>* values, const Id* at) {
  using Unsigned = typename Vectors<Int, 32>::Unsigned;
  if constexpr (std::same_as<Int, std::int32_t>) {
    const __m256i indices = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
    return reinterpret_cast<Unsigned>(_mm256_i32gather_epi32(reinterpret_cast<const int*>(values), indices, 4));
  } else {
    const __m128i indices = _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
    return reinterpret_cast<Unsigned>(_mm256_i32gather_epi64(reinterpret_cast<const long long*>(values), indices, 8));
  }
}

template <class Int>
NETOPT_AVX512 auto gather_avx512(const Wrapping<Int>* values, const Id* at) {
  using Unsigned = typename Vectors<Int, 64>::Unsigned;
  const __m512i zero = _mm512_setzero_si512();
  if constexpr (std::same_as<Int, std::int32_t>) {
    return reinterpret_cast<Unsigned>(_mm512_mask_i32gather_epi32(zero, 0xffff, _mm512_loadu_si512(at), values, 4));
  } else {
    const __m256i indices = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
    return reinterpret_cast<Unsigned>(_mm512_mask_i32gather_epi64(zero, 0xff, indices, values, 8));
  }
}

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
#ifdef __x86_64__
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
