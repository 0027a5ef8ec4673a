#include <array>
#include <iostream>
#include <netopt/solve/program.hpp>

int main() {
  struct Food {
    const char* name;
    double price, energy, protein;
  };
  netopt::Program program;
  netopt::Expression energy;
  netopt::Expression protein;
  for (const Food& food : std::array<Food, 3>{{{"oats", 2, 400, 10}, {"beans", 3, 300, 20}, {"cheese", 9, 400, 25}}}) {
    const auto portions = program.add_variable({.name = food.name, .upper = 4, .cost = food.price});
    energy += food.energy * portions;
    protein += food.protein * portions;
  }
  program.add_constraint(netopt::between(1800, energy, 2400), "energy");
  program.add_constraint(protein >= 70, "protein");

  const auto result = netopt::solve(program);
  for (const auto food : program.columns()) std::cout << program.name(food) << ": " << result.value[food] << '\n';
}
