#include "tools/experiment/run/replicate.hpp"

#include "tools/experiment/run/replay_recorder.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace fishbone {
namespace {

constexpr Seconds kLongestReplay{600};
constexpr std::size_t kMostReplayRows = 40'000;

}  // namespace

ReplicationFigures replicate(const Replication& replication, const PolicyRegistry& policies,
                             const Progress& progress, ReplicationDetails* details) {
  ReplayRecorder replay(replication.settings.fleet.agvs, kLongestReplay, kMostReplayRows);
  ReplicationResult result =
      simulate(replication, details != nullptr ? &replay : nullptr, progress, policies);
  if (details != nullptr) {
    *details = {std::move(result.orders),      std::move(result.rack_visits), std::move(result.cells),
                std::move(result.station_use), result.station_step,           replay.finish(),
                replay.wanted_until()};
  }
  // A forked process counts its CPU time from 0.
  return {result.values, result.overloaded, std::move(result.warnings), process_cpu_seconds()};
}

Replication replication_of(const RunResult& run, const MethodResult& method, const Distances& distances,
                           std::uint64_t number) {
  return {distances,
          run.book.catalogue,
          run.book.replayed(),
          method.slotted.slotting,
          run.scenario.simulation,
          run.scenario.seed,
          number};
}

}  // namespace fishbone
