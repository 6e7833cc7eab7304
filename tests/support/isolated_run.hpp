#pragma once

#include <functional>
#include <string>

#include "tests/support/world.hpp"

namespace fishbone {

/// Runs `job` in a child process, as SimGrid starts only once in each. An exception comes back as its
/// text.
std::string in_child_process(const std::function<std::string()>& job);

struct TraceRecorder final : TraceSink {
  void write(const TraceRow& row) override { rows.push_back(row); }
  std::vector<TraceRow> rows;
};

/// The measures and the overload flag of one replication. Throws if the run fails.
ReplicationResult measure(const World& world, std::uint64_t number = 0);
/// The same, but also throws if the checker finds a fault in the trace.
ReplicationResult measure_and_check(const World& world);

}  // namespace fishbone
