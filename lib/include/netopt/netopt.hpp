// All of netopt, except the headers that bring in another library:
// <netopt/graph/boost_graph.hpp>, <netopt/graph/eigen.hpp> and <netopt/graph/lemon.hpp>.
#pragma once

#include <netopt/core/error.hpp>
#include <netopt/core/version.hpp>
#include <netopt/generate/generate.hpp>
#include <netopt/generate/quadratic_costs.hpp>
#include <netopt/graph/incidence.hpp>
#include <netopt/graph/spanning_forest.hpp>
#include <netopt/io/dimacs.hpp>
#include <netopt/io/settings.hpp>
#include <netopt/io/solution.hpp>
#include <netopt/solve/check.hpp>
#include <netopt/solve/flow.hpp>
#include <netopt/solve/network.hpp>
