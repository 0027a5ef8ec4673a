#pragma once

#include <netopt/solve/flow_solver.hpp>

#include "model/expansion.hpp"

namespace netopt {

/// From a guess for the lanes and sites to one for all arcs and nodes of the expansion.
WarmStart expand_start(const NetworkModel& model, const Expansion& expansion, const WarmStart& start);

}  // namespace netopt
