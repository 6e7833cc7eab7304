#include "tools/run/findings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/run/idle_keys.hpp"
#include "tools/run/wording.hpp"

namespace fishbone {
namespace {

const char* doubt_about(const Estimate& difference) {
  if (!difference.half_width) return " (no interval)";
  return difference.is_significant() ? "" : " (not significant)";
}

Estimate size_of(Estimate difference) {
  difference.mean = std::abs(difference.mean);
  return difference;
}

std::string saving_in_words(const Estimate& saving, const char* less, const char* noun) {
  if (saving.mean == 0) return fmt::format("the same {}", noun);
  return fmt::format("{} {} {}{}", percent_with_interval(size_of(saving)), saving.mean > 0 ? less : "more",
                     noun, doubt_about(saving));
}

std::string objective_finding(const MethodResult& method, const MethodResult& baseline) {
  const bool held_out = method.holdout.total.orders > 0;
  const Savings savings =
      held_out ? savings_of(method.holdout, baseline.holdout) : savings_of(method.history, baseline.history);
  return fmt::format("Against {}, on {}, {} needs {} and {}.", baseline.name,
                     held_out ? "the held-out orders" : "the history", method.name,
                     saving_in_words(savings.rack_moves.value_or(Estimate{}), "fewer", "rack moves"),
                     saving_in_words(savings.distance.value_or(Estimate{}), "less", "travel"));
}

std::string change_in_words(const Estimate& difference, const char* unit, const char* up, const char* down) {
  if (difference.mean == 0) return "the same";
  return fmt::format("{} {} {}{}", with_interval(size_of(difference), 1), unit,
                     difference.mean > 0 ? up : down, doubt_about(difference));
}

}  // namespace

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

void note_warnings(Runs runs, std::vector<std::string>& notes) {
  for (const RunFigures& run : runs) {
    for (const std::string& warning : run.warnings) note_once(warning, notes);
  }
}

std::vector<std::string> notes_on(const Comparison& comparison, const Scenario& scenario) {
  std::vector<std::string> notes;
  if (!comparison.has_holdout()) notes.emplace_back(kNoHoldoutNote);
  if (!comparison.was_replayed()) return notes;
  if (scenario.replications == 1) notes.emplace_back(kOneReplicationNote);
  note_settings(scenario, notes);
  for (const MethodResult& method : comparison.methods) {
    if (const auto piled_up = std::ranges::count_if(method.runs, &RunFigures::overloaded); piled_up > 0) {
      notes.push_back(fmt::format(
          "Under {} orders piled up in {} of {}: {}", method.name, piled_up,
          counted(method.runs.size(), "replication"),
          mostly_overloaded(method.runs)
              ? "the load exceeds capacity, so cycle times grow with the length of the run and mean nothing."
              : "the load is near capacity, so cycle times are unsteady."));
    }
    note_warnings(method.runs, notes);
  }
  return notes;
}

std::vector<std::string> findings_on(const MethodResult& method, const MethodResult& baseline,
                                     const LoadSettings& load) {
  std::vector<std::string> findings{objective_finding(method, baseline)};
  const std::optional<Estimate> rate = paired_difference(method.runs, baseline.runs, "orders_per_hour");
  const std::optional<Estimate> cycle = paired_difference(method.runs, baseline.runs, "cycle_time_p95_s");
  if (!rate) return findings;
  std::string replay =
      "In the replay its throughput is " + change_in_words(*rate, "orders an hour", "higher", "lower");
  if (cycle && !is_saturated(method.runs, load) && !is_saturated(baseline.runs, load)) {
    replay += ", and its 95th-percentile cycle time is " + change_in_words(*cycle, "s", "longer", "shorter");
  }
  findings.push_back(replay + '.');
  return findings;
}

}  // namespace fishbone
