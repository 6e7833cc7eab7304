#include "tools/output/output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/formats/scenario/idle_keys.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

constexpr const char* kNoHoldoutNote =
    "Nothing is held out: the slottings are judged on the very orders they were fitted to, as in the paper, "
    "so savings on future orders will be smaller, perhaps nil.";
constexpr const char* kOneReplicationNote =
    "One replication gives no interval, so it cannot tell a difference in throughput from chance; raise "
    "`replications`.";

void note_once(const std::string& note, std::vector<std::string>& notes) {
  if (std::ranges::find(notes, note) == notes.end()) notes.push_back(note);
}

void note_settings(const Scenario& scenario, std::vector<std::string>& notes) {
  for (const std::string& note : idle_key_notes(scenario)) note_once(note, notes);
  const SimulationSettings& settings = scenario.simulation;
  if (settings.load.arrivals == Arrivals::kBacklog) {
    note_once(
        "Under a backlog all orders wait from the start: orders an hour is the capacity, and cycle times "
        "mean nothing.",
        notes);
  } else if (settings.load.duration_s) {
    note_once("Cycle times leave out the orders still open at load.duration_s, so they may be too short.",
              notes);
  }
  if (settings.control.collisions == Collisions::kIgnore) {
    note_once("With collisions ignored AGVs pass through each other, so throughput is overstated.", notes);
  }
}

void note_warnings(Replications runs, std::vector<std::string>& notes) {
  for (const ReplicationFigures& run : runs) {
    for (const std::string& warning : run.warnings) note_once(warning, notes);
  }
}

}  // namespace

std::vector<std::string> notes_on(const RunResult& run) {
  std::vector<std::string> notes;
  if (!run.has_holdout()) notes.emplace_back(kNoHoldoutNote);
  if (!run.was_replayed()) return notes;
  if (run.scenario.replications == 1) notes.emplace_back(kOneReplicationNote);
  note_settings(run.scenario, notes);
  for (const MethodResult& method : run.methods) {
    const Replications runs = method.performance.replications;
    if (const auto piled_up = std::ranges::count_if(runs, &ReplicationFigures::overloaded); piled_up > 0) {
      notes.push_back(fmt::format(
          "Under {} orders piled up in {} of {}: {}", method.name, piled_up,
          counted(runs.size(), "replication"),
          method.performance.overloaded
              ? "the load exceeds capacity, so cycle times grow with the length of the run and mean nothing."
              : "the load is near capacity, so cycle times are unsteady."));
    }
    note_warnings(runs, notes);
  }
  return notes;
}

std::vector<std::string> notes_on(const StudyResult& study) {
  std::vector<std::string> notes;
  for (const std::string& note : study.left_out) note_once(note, notes);
  const bool is_sweep = study.answers.empty();
  for (const PointResult& point : study.points) {
    if (point.entries.front().holdout.orders == 0) note_once(kNoHoldoutNote, notes);
    if (is_sweep && point.scenario.replications == 1) note_once(kOneReplicationNote, notes);
    note_settings(point.scenario, notes);
    for (const StudyEntry& entry : point.entries) {
      note_warnings(entry.performance.replications, notes);
      if (is_sweep && entry.performance.overloaded)
        note_once("At overloaded points the load exceeds capacity, so cycle times there mean nothing.",
                  notes);
    }
  }
  return notes;
}

}  // namespace fishbone
