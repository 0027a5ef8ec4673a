#include <iostream>

#include <netopt/solve/program.hpp>

int main() {
  netopt::Program program;
  const auto x = program.add_variable();
  const auto y = program.add_variable();
  program.add_constraint(2 * x + y <= 10);
  program.add_constraint(2 * x + 3 * y <= 17);
  program.maximize(3 * x + 2 * y);

  using netopt::classic::Inequality;
  netopt::ProgramOptions options{.method = netopt::ProgramMethod::primal_simplex};
  options.classic = {.in_fractions = true, .basis = {Inequality(2), Inequality(3)}};
  options.classic.observer = [](const netopt::classic::ProgramStep& any) {
    if (const auto* step = std::get_if<netopt::classic::SimplexStep>(&any))
      std::cout << step->x[0] << ", " << step->x[1] << '\n';
  };
  netopt::solve(program, options);
}
