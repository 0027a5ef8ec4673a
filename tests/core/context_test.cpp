#include "support/context.hpp"

#include <numeric>

#include "testing.hpp"

namespace netopt {
namespace {

TEST_CASE("a team runs every task once, loop after loop") {
  ThreadTeam team(4);
  std::vector<int> runs(50);
  for (Id loop = 0; loop < 500; ++loop) team.run(1 + loop % 50, [&](Id i) { ++runs[i]; });
  for (Id i = 0; i < 50; ++i) CHECK(runs[i] == 10 * (50 - i));
}

TEST_CASE("a floating-point sum does not depend on the size of the team") {
  const auto harmonic_sum = [](int threads) {
    const auto parts = ThreadTeam(threads).map_chunks(1'000'000, [](Id begin, Id end) {
      double sum = 0;
      for (Id i = begin; i < end; ++i) sum += 1.0 / (i + 1);
      return sum;
    });
    return std::accumulate(parts.begin(), parts.end(), 0.0);
  };
  CHECK(harmonic_sum(1) == doctest::Approx(14.392726722865724).epsilon(1e-12));
  CHECK(harmonic_sum(3) == harmonic_sum(1));
}

TEST_CASE("a team passes on the exception of its first failing task") {
  ThreadTeam team(3);
  const auto fail_from_seven = [](Id i) {
    if (i >= 7) throw InvalidInput(std::to_string(i));
  };
  CHECK(refusal([&] { team.run(40, fail_from_seven); }) == "7");
  CHECK_NOTHROW(team.run(7, fail_from_seven));
}

TEST_CASE("each limit stops a solve and says so") {
  std::atomic<bool> cancel = false;
  Context context({.iterations = 5, .cancel = &cancel});
  context.count_iterations(4);
  CHECK_FALSE(context.must_stop());
  context.count_iterations(1);
  CHECK(context.must_stop());
  CHECK(context.stop_reason() == "the iteration limit was reached");
  cancel = true;
  CHECK(context.must_stop());
  CHECK(context.stop_reason() == "the solve was cancelled");
  CHECK(Context({.seconds = 0}).must_stop());
  CHECK_THROWS_AS(Context({.seconds = -1}), InvalidInput);
}

TEST_CASE("progress is reported while time passes") {
  std::vector<Progress> reports;
  Context context({}, [&](const Progress& progress) { reports.push_back(progress); });
  context.announce("counting", 0.5);
  while (reports.empty() && !context.must_stop()) context.count_iterations(1);
  CHECK(reports.front().method == "counting");
  CHECK(reports.front().gap == 0.5);
  CHECK(reports.front().seconds > 0);
}

}  // namespace
}  // namespace netopt
