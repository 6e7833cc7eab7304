#pragma once

#include "tools/experiment/run/isolated.hpp"
#include "tools/experiment/workers/message.hpp"

// The members of what workers send to their parents.
namespace fishbone {

void each_member(ReplicationFigures& figures, auto& visit) {
  visit(figures.values, figures.on_other_orders, figures.steady, figures.steady_orders, figures.overloaded,
        figures.warnings, figures.cpu_s);
}

void each_member(ReplicationDetails& details, auto& visit) {
  visit(details.orders, details.rack_visits, details.cells, details.station_use, details.station_step,
        details.tracks, details.tracks_until);
}

void each_member(Simulated& simulated, auto& visit) {
  visit(simulated.values, simulated.piled_up, simulated.warnings, simulated.checkpoints, simulated.details);
}

}  // namespace fishbone
