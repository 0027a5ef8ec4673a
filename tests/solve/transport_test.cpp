#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <numeric>

#include "lemon_solver.hpp"
#include "support/random.hpp"
#include "testing.hpp"
#include "transport/matrix_pricing.hpp"

namespace netopt {
namespace {

constexpr double no_pair = std::numeric_limits<double>::quiet_NaN();

template <class Number>
struct CostTable {
  std::vector<Number> costs{};
  std::vector<Number> supplies{};
  std::vector<Number> demands{};
  bool maximize = false;
  bool unequal_totals = false;

  [[nodiscard]] TransportProblem<Number> problem() const {
    const MatrixStrides strides{.row = std::ssize(demands), .column = 1};
    return {{costs.data(), supplies.size(), demands.size(), strides}, supplies, demands, maximize, unequal_totals};
  }
};

/// In whole numbers. Each seed draws its own shape, pattern of costs, share of forbidden pairs and kind of amounts.
CostTable<double> random_table(std::uint64_t seed, Id most_lines) {
  Random random(seed);
  const Id rows = 1 + random.below(most_lines);
  const Id columns = seed % 3 == 0 ? rows : 1 + random.below(most_lines);
  CostTable<double> table{.maximize = random.below(4) == 0, .unequal_totals = random.below(3) == 0};
  const Id most_amount = std::array<Id, 3>{0, 3, 1000}.at(random.below(3));
  const auto amount = [&] { return most_amount == 0 ? 1.0 : random.below(most_amount); };
  std::generate_n(std::back_inserter(table.supplies), rows, amount);
  std::generate_n(std::back_inserter(table.demands), columns, amount);
  const double excess = std::reduce(table.supplies.begin(), table.supplies.end()) -
                        std::reduce(table.demands.begin(), table.demands.end());
  if (!table.unequal_totals && random.below(10) != 0)
    (excess > 0 ? table.demands : table.supplies)[0] += std::abs(excess);

  std::vector<double> place(rows + columns);
  std::ranges::generate(place, [&] { return random.below(100) + 1000 * random.below(3); });
  const Id pattern = random.below(5);
  const double forbidden = std::array{0.0, 0.0, 0.3, 0.85}.at(random.below(4));
  for (Id cell = 0; cell < rows * columns; ++cell) {
    const double from = place[cell / columns];
    const double to = place[rows + cell % columns];
    const std::array costs{1.0 * random.below(3), random.below(2'000'000) - 1e6, (from - to) * (from - to), from * to,
                           random.below(2) == 0 ? 1e9 : random.below(50)};
    const std::array words{no_pair, HUGE_VAL, table.maximize ? -HUGE_VAL : no_pair};
    table.costs.push_back(random.fraction() < forbidden ? words.at(random.below(3)) : costs.at(pattern));
  }
  return table;
}

LemonSolver::Answer lemon_on(const CostTable<double>& table) {
  const std::size_t rows = table.supplies.size();
  const std::size_t columns = table.demands.size();
  IntegerProblem network;
  for (const double supply : table.supplies) network.add_node({.supply = std::llround(supply)});
  for (const double demand : table.demands) network.add_node({.supply = -std::llround(demand)});
  for (std::size_t cell = 0; cell < table.costs.size(); ++cell) {
    if (const double cost = table.costs[cell]; std::isfinite(cost)) {
      network.add_arc(Node(cell / columns), Node(rows + cell % columns),
                      {.cost = std::llround(table.maximize ? -cost : cost)});
    }
  }
  std::int64_t excess = 0;
  for (const Node node : network.nodes()) excess += network.supply(node);
  if (excess != 0 && !table.unequal_totals) return {.status = Status::infeasible, .objective = 0};
  const Node spare = network.add_node({.supply = -excess});
  for (const Node node : IndexRange<Node>(rows + columns)) {
    if (node.index() < rows && excess > 0) network.add_arc(node, spare);
    if (node.index() >= rows && excess < 0) network.add_arc(spare, node);
  }
  LemonSolver::Answer answer = LemonSolver(network).solve(FlowMethod::network_simplex);
  if (table.maximize) answer.objective = -answer.objective;
  return answer;
}

CostTable<double> divided(CostTable<double> table, double cost_divisor, double amount_divisor) {
  for (double& cost : table.costs) cost /= cost_divisor;
  for (double& supply : table.supplies) supply /= amount_divisor;
  for (double& demand : table.demands) demand /= amount_divisor;
  return table;
}

Id most_lines_for(std::uint64_t seed) { return seed % 25 == 0 ? 250 : 20; }

void check_exact(const auto& problem, const TransportResult& result, Status status, const Decimal& objective) {
  REQUIRE(result.status == status);
  CHECK(result.guarantee == Guarantee::exact);
  CHECK(check(problem, result).guarantee == Guarantee::exact);
  if (status == Status::optimal) CHECK(result.objective == objective);
}

TEST_CASE("A small transport, by hand") {
  const CostTable<double> table{.costs = {12.5, no_pair, 4, 5}, .supplies = {300, 200}, .demands = {350, 150}};
  const TransportResult result = solve(table.problem());
  check_exact(table.problem(), result, Status::optimal, 4700);
  CHECK(result.method == TransportMethod::sifting);
  CHECK(result.pairs == std::vector<MatrixCell>{{MatrixRow(0), MatrixColumn(0)},
                                                {MatrixRow(1), MatrixColumn(0)},
                                                {MatrixRow(1), MatrixColumn(1)}});
  CHECK(result.amount.to_doubles() == std::vector<double>{300, 50, 150});
  CHECK(result.row_potential[MatrixRow(1)] + result.column_potential[MatrixColumn(1)] == 5);

  const CostTable<double> stuck{.costs = table.costs, .supplies = {300, 200}, .demands = {250, 250}};
  CHECK(solve(stuck.problem()).rows == std::vector{MatrixRow(0)});
}

TEST_CASE("Transports on a matrix agree with LEMON, in whole numbers and in written decimals") {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const CostTable<double> whole = random_table(seed, most_lines_for(seed));
    const auto [status, objective] = lemon_on(whole);
    infeasible += status == Status::infeasible ? 1 : 0;
    const TransportResult result = solve(whole.problem());
    check_exact(whole.problem(), result, status, objective);
    CHECK(result.method == TransportMethod::sifting);
    CHECK(result.pairs.size() < whole.supplies.size() + whole.demands.size());

    const CostTable<double> written = divided(whole, 1000, 100);
    check_exact(written.problem(), solve(written.problem()), status, Decimal(objective, -5));
    if (seed % 4 != 1) continue;
    const TransportResult as_flow = solve(written.problem(), {.method = TransportMethod::network_simplex});
    check_exact(written.problem(), as_flow, status, Decimal(objective, -5));
  }
  CHECK(infeasible > 50);
  CHECK(infeasible < 300);
}

TEST_CASE("Computed costs and amounts on a matrix are solved within the tolerance") {
  for (std::uint64_t seed = 1000; seed < 1400; ++seed) {
    CAPTURE(seed);
    const CostTable<double> whole = random_table(seed, most_lines_for(seed));
    const auto [status, objective] = lemon_on(whole);
    const CostTable<double> computed = divided(whole, 7, 3 * 1009);
    const TransportResult result = solve(computed.problem());
    const auto network = solve(computed.problem(), {.method = TransportMethod::network_simplex});
    REQUIRE(result.status == status);
    CHECK(network.status == status);
    CHECK(result.method == TransportMethod::sifting);
    CHECK(result.guarantee >= Guarantee::tolerance);
    CHECK(check(computed.problem(), result).proved);
    const double expected = static_cast<double>(objective) / (7 * 3 * 1009);
    if (status == Status::optimal)
      CHECK(result.objective.value_or(0).to_double() == doctest::Approx(expected).epsilon(1e-9));
  }
}

/// Adds so much to each row's costs, and multiplies the amounts, that the answer needs 128 bits.
TEST_CASE("Integers of 64 bits on a matrix stay exact") {
  int wide = 0;
  for (std::uint64_t seed = 2000; seed < 2200; ++seed) {
    CAPTURE(seed);
    CostTable<double> small = random_table(seed, most_lines_for(seed));
    small.unequal_totals = false;
    std::ranges::replace_if(small.costs, [](double cost) { return !std::isfinite(cost); }, 77);
    const auto [status, objective] = lemon_on(small);
    const std::int64_t offset =
        std::array<std::int64_t, 3>{0, 1'000'000'000'000'037, -(std::int64_t{1} << 62)}.at(seed % 3);
    const std::int64_t factor = seed % 2 == 0 ? 1 : 40'000'000'000'001;
    CostTable<std::int64_t> large{.maximize = small.maximize};
    const auto offset_of = [&](std::size_t row) { return row % 2 == 0 ? offset : 0; };
    for (const double cost : small.costs)
      large.costs.push_back(std::llround(cost) + offset_of(large.costs.size() / small.demands.size()));
    Int128 expected = objective;
    for (const double supply : small.supplies) {
      expected += Int128{offset_of(large.supplies.size())} * std::llround(supply);
      large.supplies.push_back(std::llround(supply) * factor);
    }
    for (const double demand : small.demands) large.demands.push_back(std::llround(demand) * factor);
    const TransportResult result = solve(large.problem());
    check_exact(large.problem(), result, status, expected * factor);
    CHECK(result.method == TransportMethod::sifting);
    wide += result.integer_width == IntegerWidth::bits128 ? 1 : 0;
  }
  CHECK(wide > 50);
}

TEST_CASE("A big M on a matrix costs the other numbers no digits, whether it binds or not") {
  for (std::uint64_t seed = 3000; seed < 3300; ++seed) {
    CAPTURE(seed);
    CostTable<double> table = divided(random_table(seed, most_lines_for(seed)), seed % 2 == 0 ? 100 : 7, 1);
    const TransportResult forbidding = solve(table.problem());
    const double big = (table.maximize ? -1 : 1) *
                       std::array{1e15, 1e20, 1e30, 1e300, std::numeric_limits<double>::max()}.at(seed / 2 % 5);
    std::ranges::replace_if(table.costs, [](double cost) { return !std::isfinite(cost); }, big);
    const TransportResult result = solve(table.problem());
    const TransportResult expected = forbidding.status == Status::optimal
                                         ? forbidding
                                         : solve(table.problem(), {.method = TransportMethod::network_simplex});
    if (expected.status == Status::failed) continue;
    REQUIRE(result.status == expected.status);
    CHECK(result.guarantee >= std::min(expected.guarantee, seed % 2 == 0 ? Guarantee::exact : Guarantee::tolerance));
    // What the other pairs cost is lost in the objective where the big M binds.
    const auto ordinary_cost = [&](const TransportResult& answer) {
      double total = 0;
      for (const TransportPair pair : answer.amount.keys()) {
        const double cost = table.problem().costs(answer.pairs[pair.index()].row, answer.pairs[pair.index()].column);
        total += cost == big ? 0 : cost * answer.amount[pair];
      }
      return total;
    };
    CHECK(ordinary_cost(result) == doctest::Approx(ordinary_cost(expected)).epsilon(1e-9));
  }
}

TEST_CASE("Decimals of 15 digits and of unlike sizes on a matrix stay exact") {
  Random random(1);
  constexpr std::size_t size = 60;
  std::vector<double> costs(size * size);
  for (double& cost : costs)
    cost = Decimal(Int128{random.bits() % 1'000'000'000'000'000}, -15 - static_cast<int>(random.below(6))).to_double();
  const MatrixAssignmentProblem<double> problem{.costs = {costs, size}};
  const TransportResult result = solve(problem);
  check_exact(problem, result, Status::optimal,
              solve(assignment_from_matrix<double>(costs, size)).objective.value_or(0));
  CHECK(result.method == TransportMethod::sifting);
  CHECK(result.integer_width == IntegerWidth::bits128);
}

TEST_CASE("An assignment on a matrix is read in any layout, and is the same on any number of threads") {
  for (std::uint64_t seed = 4000; seed < 4040; ++seed) {
    CAPTURE(seed);
    CostTable<double> table = random_table(seed, seed % 10 == 0 ? 900 : 40);
    std::ranges::fill(table.supplies, 1);
    std::ranges::fill(table.demands, 1);
    table.unequal_totals = true;
    const auto [status, objective] = lemon_on(table);
    const MatrixView<double> costs = table.problem().costs;
    std::vector<double> spaced(2 * table.costs.size(), -1e9);
    for (std::size_t i = 0; i < table.costs.size(); ++i) spaced[2 * i] = table.costs[i];
    const MatrixView<double> backwards(&spaced[spaced.size() - 2], costs.row_count(), costs.column_count(),
                                       {.row = -2 * costs.strides().row, .column = -2});
    for (const MatrixView<double>& view : {costs, costs.transposed(), backwards}) {
      const MatrixAssignmentProblem<double> problem{view, table.maximize, true};
      const TransportResult result = solve(problem);
      check_exact(problem, result, status, objective);
      const TransportResult shared = solve(problem, {.threads = 2});
      CHECK(shared.pairs == result.pairs);
      CHECK(shared.row_potential.to_doubles() == result.row_potential.to_doubles());
    }
  }
}

TEST_CASE("A pass over a matrix finds the same cells with every instruction set") {
  const CostTable<double> table = divided(random_table(7, 200), 7, 1);
  const CostMatrix costs(table.problem().costs, table.maximize);
  const auto found_with = [&](InstructionSet instructions) {
    Context context({}, {}, 1, instructions);
    std::vector<double> found(costs.nodes());
    tighten_duals(costs, Surplus::none, found, context);
    std::ranges::replace_if(found, [](double dual) { return std::isnan(dual); }, 0);
    for (const PricedCell& cell : find_cheap_cells(costs, found, 1e-9, context).cells)
      found.push_back(cell.row * costs.columns() + cell.column);
    return found;
  };
  CHECK(found_with(InstructionSet::portable).size() > 2 * costs.nodes());
  CHECK(found_with(InstructionSet::avx2) == found_with(InstructionSet::portable));
  CHECK(found_with(InstructionSet::avx512) == found_with(InstructionSet::portable));
}

TEST_CASE("The checker of matrices refuses what is not optimal, not feasible or not proved") {
  for (std::uint64_t seed = 5000; seed < 5200; ++seed) {
    CAPTURE(seed);
    const CostTable<double> table = divided(random_table(seed, 40), seed % 2 == 0 ? 10 : 7, 1);
    const TransportResult result = solve(table.problem());
    if (result.status != Status::optimal || result.pairs.empty()) continue;
    const auto is_refused = [&](const CostTable<double>& changed, const TransportSolution& solution) {
      return !check(changed.problem(), solution).proved;
    };
    const double step = 1e-3 * (1 + std::abs(result.objective.value_or(0).to_double()));
    const MatrixCell first = result.pairs.front();
    for (const std::size_t column : {std::size_t{0}, table.demands.size() / 2, table.demands.size() - 1}) {
      if (std::ranges::count(result.pairs, MatrixCell{first.row, MatrixColumn(column)}) > 0) continue;
      CostTable<double> cheaper = table;
      cheaper.costs[first.row.index() * table.demands.size() + column] = result.row_potential[first.row] +
                                                                         result.column_potential[MatrixColumn(column)] +
                                                                         (table.maximize ? step : -step);
      CHECK(is_refused(cheaper, result));
    }
    CostTable<double> changed = table;
    changed.costs[first.row.index() * table.demands.size() + first.column.index()] = no_pair;
    CHECK(is_refused(changed, result));
    changed = table;
    changed.supplies[first.row.index()] = result.amount[TransportPair(0)] - 0.001;
    CHECK(is_refused(changed, result));

    TransportSolution wrong = result;
    wrong.objective = result.objective.value_or(0).to_double() + step;
    CHECK(is_refused(table, wrong));
    wrong = result;
    std::vector<double> potentials = result.row_potential.to_doubles();
    potentials[first.row.index()] += table.maximize ? step : -step;
    wrong.row_potential = Values<MatrixRow>(potentials);
    CHECK(is_refused(table, wrong));
    CHECK(is_refused(table, {.status = Status::infeasible, .rows = {first.row}}));
    CHECK(is_refused(table, {.status = Status::infeasible, .columns = {first.column}}));
  }
}

TEST_CASE("The checker of matrices refuses a dear limit that is used while a cheap one is not") {
  for (const double cheap : {1.0, 1.0 / 3}) {
    const std::vector<double> costs{cheap, 2};
    const MatrixAssignmentProblem<double> problem{.costs = {costs, 2}, .unequal_sides = true};
    const auto proves = [&](double row, std::vector<double> columns) {
      return check(problem, {.status = Status::optimal,
                             .objective = 2,
                             .pairs = {{MatrixRow(0), MatrixColumn(1)}},
                             .amount = Values<TransportPair>(std::vector{1.0}),
                             .row_potential = Values<MatrixRow>(std::vector{row}),
                             .column_potential = Values<MatrixColumn>(std::move(columns))})
          .proved;
    };
    CHECK(!proves(2, {-2, 0}));
    CHECK(!proves(0, {0, 2}));
    CHECK(!proves(2, {0, 0}));
  }
}

TEST_CASE("Odd matrices: empty, all forbidden, and with a limit that never runs out") {
  CHECK(solve(MatrixAssignmentProblem<double>{}).objective == 0);
  const CostTable<double> no_columns{.supplies = {1}};
  check_exact(no_columns.problem(), solve(no_columns.problem()), Status::infeasible, 0);
  const CostTable<double> closed{.costs = {no_pair, HUGE_VAL}, .supplies = {0}, .demands = {0, 0}};
  check_exact(closed.problem(), solve(closed.problem()), Status::optimal, 0);
  const CostTable<double> ample{
      .costs = {3, 1, 1, 2}, .supplies = {1e300, 0.25}, .demands = {1, 0.1}, .unequal_totals = true};
  check_exact(ample.problem(), solve(ample.problem()), Status::optimal, 2.6);
  const CostTable<double> faint{.costs = {1, 2}, .supplies = {1}, .demands = {1, 1e-25}};
  check_exact(faint.problem(), solve(faint.problem()), Status::infeasible, 0);
  // The rounding of a third does not excuse another row, however little that has.
  const CostTable<double> stranded{.costs = {1, no_pair}, .supplies = {1.0 / 3, 1e-15}, .demands = {1.0 / 3}};
  check_exact(stranded.problem(), solve(stranded.problem()), Status::infeasible, 0);
}

TEST_CASE("Bad input on a matrix is refused, and limits stop the solve") {
  const auto solve_it = [](const CostTable<double>& table) { return solve(table.problem()); };
  CHECK_THROWS_WITH_AS(solve_it({.costs = {1, -HUGE_VAL}, .supplies = {2}, .demands = {1, 1}}),
                       doctest::Contains("row 0, column 1"), InvalidInput);
  CHECK_THROWS_WITH_AS(solve_it({.costs = {1, 2, -HUGE_VAL, 1.0 / 3}, .supplies = {1, 1}, .demands = {1, 1}}),
                       doctest::Contains("row 1, column 0"), InvalidInput);
  CHECK_THROWS_WITH_AS(solve_it({.costs = {1}, .supplies = {-1}, .demands = {1}}), "row 0: the supply cannot be -1",
                       InvalidInput);
  CHECK_THROWS_AS(solve_it({.costs = {1}, .supplies = {1}, .demands = {no_pair}}), InvalidInput);
  const std::vector<double> three{1, 2, 3};
  CHECK_THROWS_AS(MatrixView<double>(three, 2), InvalidInput);
  CHECK_THROWS_AS(solve(TransportProblem<double>{{three, 3}, three, three}), InvalidInput);

  const MatrixAssignmentProblem<double> problem{.costs = {three, 1}, .unequal_sides = true};
  const std::atomic<bool> cancel = true;
  CHECK(solve(problem, {.limits = {.cancel = &cancel}}).status == Status::limit);
  CHECK(solve(problem, {.limits = {.seconds = 0}}).status == Status::limit);
  const std::vector<double> square{4, 1, 3, 2, 0, 5, 3, 2, 2};
  const TransportResult stopped =
      solve(MatrixAssignmentProblem<double>{.costs = {square, 3}}, {.limits = {.iterations = 2}});
  CHECK(stopped.status == Status::limit);
  CHECK(stopped.iterations == 2);
  CHECK(stopped.guarantee == Guarantee::none);
}

}  // namespace
}  // namespace netopt
