#include <iostream>

#include <netopt/netopt.hpp>

int main() {
  netopt::NetworkModel model;
  const auto mill = model.add_site({.name = "Mill", .supply = 100});
  const auto depot = model.add_site({.name = "Depot", .capacity = 60});
  const auto town = model.add_site({.name = "Town", .supply = -80});
  model.add_lane({.from = mill, .to = depot, .cost = 1.25});
  model.add_lane({.from = depot, .to = town, .cost = 0.5, .two_way = true});

  const netopt::Plan plan = netopt::solve(model, {.balance = netopt::Balance::ship_most});
  std::cout << "Town is short by " << plan.sites[town.index()].short_by << ".\n";
  for (const auto& sentence : netopt::explain(model, plan)) std::cout << sentence << '\n';
}
