#pragma once

#include <functional>
#include <string>

#include "sim/engine/simulation.hpp"
#include "tools/experiment/run.hpp"
#include "tools/experiment/workers/message.hpp"

namespace fishbone {

void each_member(ReplicationFigures& figures, auto& visit) {
  visit(figures.values, figures.overloaded, figures.warnings, figures.cpu_s);
}

void each_member(ReplicationDetails& details, auto& visit) {
  visit(details.orders, details.rack_visits, details.cells, details.station_use, details.station_step,
        details.tracks, details.tracks_until);
}

/// Runs one replication, and also fills `details` unless that is null. It starts SimGrid, so it belongs in a
/// worker process.
ReplicationFigures replicate(const Replication& replication, const PolicyRegistry& policies,
                             const Progress& progress, ReplicationDetails* details = nullptr);

/// The replication of that number, of one of a run's methods.
Replication replication_of(const RunResult& run, const MethodResult& method, const Distances& distances,
                           std::uint64_t number);

}  // namespace fishbone
