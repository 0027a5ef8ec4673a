#include <algorithm>
#include <set>

#include "flow/normal_form.hpp"
#include "flow/structure.hpp"
#include "paths/radix_heap.hpp"
#include "platform/cpu.hpp"
#include "random_problems.hpp"
#include "simplex/pricing.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

template <class Int>
void compare_pricers() {
  Random random(3);
  constexpr Id arcs = 10 * pricing_group;
  for (int round = 0; round < 300; ++round) {
    // Few different costs make ties, and the potentials lie across the point where they wrap around.
    std::vector<Wrapping<Int>> potential(20);
    for (auto& value : potential) value = static_cast<Wrapping<Int>>(largest<Int>) - 2 + random.below(5);
    std::vector<Id> tail;
    std::vector<Id> head;
    std::vector<Int> cost;
    for (Id arc = 0; arc < arcs; ++arc) {
      tail.push_back(random.below(20));
      head.push_back(random.below(20));
      cost.push_back(static_cast<Int>(random.below(5)) + round % 5);
    }
    const PricingArrays<Int> arrays{tail.data(), head.data(), cost.data(), potential.data()};
    const Id begin = pricing_group * random.below(10);
    std::pair<Int, Id> best(0, 0);
    for (Id arc = begin; arc < arcs; ++arc) best = std::min(best, {arrays.reduced_cost(arc), arc});
    for (const auto instructions : every<InstructionSet>()) {
      CHECK(block_pricer<Int>(usable_instructions(instructions))(arrays, begin, arcs) ==
            (best.first < 0 ? best.second : no_id));
    }
  }
}

AnyNormalForm normal_form_of(const IntegerProblem& problem) {
  ThreadTeam team(1);
  return normalize(problem, IntegerWidth::bits32, team);
}

TEST_CASE("every pricer finds the first arc of least reduced cost") {
  compare_pricers<std::int32_t>();
  compare_pricers<std::int64_t>();
  compare_pricers<Int128>();
}

TEST_CASE("the radix heap hands out keys as a sorted set would") {
  Random random(5);
  RadixHeap<std::uint64_t> queue;
  std::multiset<std::uint64_t> expected{0};
  queue.push(0, 0);
  std::vector<RadixHeap<std::uint64_t>::Entry> batch;
  for (int pushes = 0; queue.pop_batch(batch);) {
    for (const auto& entry : batch) {
      REQUIRE(entry.key == expected.extract(expected.begin()).value());
      for (int i = 0; i < 2 && pushes < 5000; ++i, ++pushes) {
        queue.push(*expected.insert(entry.key + (random.bits() >> (16 + random.below(48)))), 0);
      }
    }
  }
  CHECK(expected.empty());
}

TEST_CASE("the normal form takes the narrowest integers that are safe") {
  const auto width_for = [](std::int64_t cost, std::int64_t capacity) {
    IntegerProblem problem;
    problem.add_nodes(100);
    problem.add_arc(Node(0), Node(1), {.cost = cost, .capacity = capacity});
    return static_cast<IntegerWidth>(normal_form_of(problem).index());
  };
  CHECK(width_for(1'000'000, 1'000'000) == IntegerWidth::bits32);
  CHECK(width_for(-100'000'000, 1) == IntegerWidth::bits64);
  CHECK(width_for(1, INT32_MAX) == IntegerWidth::bits64);
  CHECK(width_for(INT64_MAX / 100, 1) == IntegerWidth::bits128);
  CHECK(width_for(1, INT64_MAX) == IntegerWidth::bits128);
}

TEST_CASE("grids count as local, and random networks do not") {
  const auto local = [](const IntegerProblem& problem) {
    return std::visit([](const auto& form) { return is_local(form.network); }, normal_form_of(problem));
  };
  CHECK(local(random_grid(1, 40, 40)));
  CHECK(local(generate(named_parameters("goto_8_12a")).problem));
  CHECK_FALSE(local(generate(named_parameters("netgen_8_12a")).problem));
  CHECK_FALSE(local(generate(named_parameters("gridgen_k10_d32")).problem));
}

}  // namespace
}  // namespace netopt
