// The traces of the textbook methods for networks, knapsacks and tours.
#pragma once

#include <netopt/classic/network_steps.hpp>
#include <netopt/routing/tour_problem.hpp>
#include <netopt/ilp/knapsack.hpp>

#include "solve_settings.hpp"

namespace netopt {

/// `names` has one for each node, or fewer.
Observer<classic::NetworkStep> network_trace(const Network& network, std::vector<std::string> names);

void print_knapsack_table(const KnapsackProblem& problem);
void print_tour_tree(const TourProblem& problem, const TourResult& first, const Limits& limits);

}  // namespace netopt
