// Choosing vector instructions at run time, so that one build runs well on every processor.
#pragma once

#include <algorithm>

#include <netopt/core/control.hpp>

#ifdef __x86_64__
#define NETOPT_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define NETOPT_AVX512 __attribute__((target("avx512f,avx512vl,avx512dq,avx512bw,bmi,bmi2,popcnt")))
#endif

namespace netopt {

/// The widest instructions that this processor has, up to `limit`.
inline InstructionSet usable_instructions([[maybe_unused]] InstructionSet limit) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
    const bool avx512 =
        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
    return std::min(limit, avx512 ? InstructionSet::avx512 : InstructionSet::avx2);
  }
#endif
  return InstructionSet::portable;
}

#ifdef __x86_64__
NETOPT_AVX2 __attribute__((flatten)) auto compiled_for_avx2(auto loop) { return loop(); }
NETOPT_AVX512 __attribute__((flatten)) auto compiled_for_avx512(auto loop) { return loop(); }
#endif

/// Runs `loop`, which the compiler builds once for each instruction set.
auto vectorized([[maybe_unused]] InstructionSet instructions, const auto& loop) {
#ifdef __x86_64__
  if (instructions == InstructionSet::avx512) return compiled_for_avx512(loop);
  if (instructions == InstructionSet::avx2) return compiled_for_avx2(loop);
#endif
  return loop();
}

}  // namespace netopt
