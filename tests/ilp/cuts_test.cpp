#include <doctest/doctest.h>

#include "cuts/separation.hpp"
#include "integer_programs.hpp"
#include "mip_presolve/probing.hpp"

namespace netopt::ilp {
namespace {

/// The cuts of a few rounds, so that later ones rest on earlier ones.
std::vector<Cut> cuts_of(const Program& program, void (*separate)(Separation&)) {
  Problem problem = lp::to_problem(program);
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (problem.is_integer(j)) problem.lower[j] = std::ceil(problem.lower[j]);
    if (problem.lower[j] > problem.upper[j]) return {};
  }
  Context context;
  Domain domain(problem);
  if (!domain.propagate()) return {};
  Implications implications(domain);
  if (!probe(domain, implications, context, 1'000'000).is_feasible) return {};
  Relaxation relaxation(domain, context);
  std::vector<Cut> all;
  for (int round = 0; round < 4 && relaxation.solve(infinity) == LpStatus::optimal; ++round) {
    CutPool pool;
    Separation separation(domain, relaxation, implications, pool);
    separate(separation);
    const std::vector<Cut> cuts = pool.select(relaxation.x(), 100);
    all.insert(all.end(), cuts.begin(), cuts.end());
    relaxation.change_cuts([](Id /*row*/) { return true; }, cuts);
  }
  return all;
}

TEST_CASE("no cut of any family removes a point that the integers allow") {
  for (const auto& [family, separate] : {std::pair{"Gomory", &separate_gomory_cuts},
                                         {"rounding", &separate_mir_cuts},
                                         {"cover", &separate_cover_cuts},
                                         {"flow cover", &separate_flow_cover_cuts},
                                         {"clique", &separate_clique_cuts},
                                         {"implied bound", &separate_implied_bound_cuts}}) {
    int tested = 0;
    for (std::uint64_t seed = 0; seed < 10000 && tested < 150; ++seed) {
      Program program = integer_program(seed);
      INFO(std::string(family), " cuts, seed ", seed);
      for (const Cut& cut : cuts_of(program, separate)) {
        Expression left;
        for (const auto [j, a] : cut.terms) left += a * Variable(Column(j));
        program.maximize(left);
        for_each_choice(program, [&](const ProgramResult& most) {
          CHECK(most.status != Status::unbounded);
          CHECK(most.objective.value_or(-infinity) <= cut.bound + 1e-8 * (1 + std::abs(cut.bound)));
        });
        ++tested;
      }
    }
    CHECK_MESSAGE(tested >= 50, std::string(family));
  }
}

}  // namespace
}  // namespace netopt::ilp
