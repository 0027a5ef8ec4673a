#include <netopt/ilp/knapsack.hpp>
