#include "tools/output/notes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "tools/analysis/load_cycle.hpp"
#include "tools/formats/scenario/idle_keys.hpp"
#include "tools/formats/tables/dates.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

constexpr const char* kNoHoldoutNote =
    "Nothing is held out: the slottings are judged on the very orders they were fitted to, as in the paper, "
    "so savings on future orders will be smaller, perhaps nil.";
constexpr const char* kOneReplicationNote =
    "One replication gives no interval, so it cannot tell a difference in throughput from chance; raise "
    "`replications`.";
constexpr const char* kBacklogNote =
    "Under a backlog all orders wait from the start, so cycle times mean nothing.";
constexpr const char* kLongRunsNote =
    "Sustained rates come from runs at full load that go on until they are steady, on ";
constexpr const char* kDaysNote = "The target is judged on successive days of ";

void note_once(const std::string& note, std::vector<std::string>& notes) {
  if (std::ranges::find(notes, note) == notes.end()) notes.push_back(note);
}

void note_settings(const Scenario& scenario, std::optional<Seconds> first_order,
                   std::vector<std::string>& notes) {
  for (const std::string& note : idle_key_notes(scenario)) note_once(note, notes);
  const SimulationSettings& settings = scenario.simulation;
  if (settings.load.arrivals == Arrivals::kBacklog) note_once(kBacklogNote, notes);
  if (settings.load.arrivals == Arrivals::kTimestamps && settings.shifts.is_stated() &&
      settings.shifts.clock == ShiftClock::kRun && !scenario.places.contains("shifts.clock")) {
    note_once(fmt::format(
                  "The run starts with the first replayed order, at {}, and shift hours count from then. If "
                  "they are meant as times of day, set shifts.clock to time_of_day.",
                  iso_text(first_order.value())),
              notes);
  }
  if (settings.control.collisions == Collisions::kIgnore)
    note_once("With collisions ignored AGVs pass through each other, so throughput is overstated.", notes);
}

const char* why_unsteady(Unsteady obstacle) {
  switch (obstacle) {
    case Unsteady::kEnergyDrifts:
      return "the energy in the batteries would still drift at the end of the longest run allowed";
    case Unsteady::kStockDrifts:
      return "the stock on the racks still drifts at the end of the longest run allowed";
    case Unsteady::kTooFewFailures:
      return "breakdowns are too rare and too long for the longest run allowed to hold enough of them";
    case Unsteady::kTooFewOrders:
      return "fewer orders are replayed than the site works on at once. Give more orders, or raise "
             "orders.holdout";
    case Unsteady::kTooShort:
      break;
  }
  return "the start-up would not end within the longest run allowed";
}

void note_replications(Replications runs, Arrivals arrivals, std::vector<std::string>& notes) {
  for (const ReplicationFigures& run : runs) {
    if (!run.steady.lines_per_hour) {
      note_once(fmt::format("Where a sustained rate is missing there is no steady state: {}.",
                            why_unsteady(run.steady.obstacle)),
                notes);
    } else if (run.steady_orders != SteadyOrders::kReplayed) {
      note_once(fmt::format("{}{}.", kLongRunsNote,
                            run.steady_orders == SteadyOrders::kGenerated
                                ? "further orders drawn from the generator"
                                : "the replayed orders resampled in blocks"),
                notes);
    }
    if (arrivals != Arrivals::kBacklog && run.values[MeasureId::kOrdersCutOff] > 0) {
      note_once(
          "The replay's cycle times leave out the orders still open at load.duration_s (orders_cut_off), so "
          "they are too short.",
          notes);
    }
    for (const std::string& warning : run.warnings) note_once(warning, notes);
  }
}

void note_overload(const MethodResult& method, const RunResult& run, std::vector<std::string>& notes) {
  const Performance& performance = method.performance;
  if (std::ranges::none_of(performance.replications, &ReplicationFigures::overloaded)) return;
  const SimulationSettings& settings = run.scenario.simulation;
  const double offered = load_cycle(settings.load, settings.shifts, run.book).orders_per_working_hour;
  notes.push_back(
      fmt::format("Under {} the load of {} orders for each working hour {}", method.name, grouped(offered, 1),
                  performance.overloaded
                      ? "exceeds capacity, so cycle times grow with the length of the run and mean nothing."
                      : "is near capacity, so cycle times are unsteady."));
}

void note_guards(const SlottingSettings& slotting, std::vector<std::string>& notes) {
  const GuardSettings& guards = slotting.guards;
  const bool are_used = std::ranges::count(slotting.methods, Method::kJoint) > 0 || !slotting.current.empty();
  if (are_used && guards.choose && !guards.is_any_chosen()) {
    note_once(
        "A guard against overfitting is stated, so those not stated are off. Set "
        "slotting.choose_other_guards to true to have them chosen on the history.",
        notes);
  }
}

void note_little_pattern(const MethodResult& method, std::vector<std::string>& notes) {
  constexpr double kWorthTheWork = 0.05;
  const std::optional<double> saving = method.slotted.saving_on_splits;
  if (!saving || *saving >= kWorthTheWork) return;
  notes.push_back(
      fmt::format("The history holds little pattern: on splits inside it, {} saved {} against coi. There is "
                  "little to gain from choosing which SKUs share a rack.",
                  method.name, *saving < 0.0005 ? "nothing" : as_percent(*saving)));
}

void note_rack_count(const MethodResult& method, const RackSettings& racks, std::vector<std::string>& notes) {
  const std::size_t used = method.slotted.slotting.racks.size();
  if (!racks.count || std::cmp_equal(used, *racks.count)) return;
  notes.push_back(fmt::format("The slotting of {} has {}, where racks.count is {}.", method.name,
                              counted(used, "rack"), *racks.count));
}

void note_forecast_of_parts(const MethodResult& method, std::vector<std::string>& notes) {
  constexpr double kHarmlessShare = 0.1;
  if (!method.forecast || method.forecast->moves_for_parts <= kHarmlessShare * method.forecast->rack_moves)
    return;
  note_once(
      "Many lines are larger than their bins. The forecast gives each further part of a line a trip of its "
      "own, so it may have far too many trips and too low a rate. Go by a replay.",
      notes);
}

void note_days(const CapacityAnswer& answer, const StudyResult& study, std::vector<std::string>& notes) {
  if (!answer.day) return;
  const LoadSettings& load = study.points[answer.point].scenario.simulation.load;
  note_once(fmt::format("{}{:g} hours, each starting with what the day before left undone.{}", kDaysNote,
                        Hours(*answer.day).count(),
                        load.duration_s ? " They are not cut off by load.duration_s." : ""),
            notes);
  if (load.arrivals == Arrivals::kTimestamps) {
    note_once(
        "The simulated days repeat the file's replayed days with other pick times, so they cannot show a "
        "worse day than the file has.",
        notes);
  }
}

}  // namespace

std::vector<std::string> cautions_among(std::vector<std::string> notes) {
  std::erase_if(notes, [](const std::string& note) {
    return note == kBacklogNote || note.starts_with(kLongRunsNote) || note.starts_with(kDaysNote);
  });
  return notes;
}

std::vector<std::string> notes_on(const RunResult& run) {
  std::vector<std::string> notes;
  if (!run.has_holdout()) notes.emplace_back(kNoHoldoutNote);
  notes.insert(notes.end(), run.floor.notes.begin(), run.floor.notes.end());
  note_guards(run.scenario.slotting, notes);
  for (const MethodResult& method : run.methods) {
    note_little_pattern(method, notes);
    note_rack_count(method, run.scenario.simulation.racks, notes);
    note_forecast_of_parts(method, notes);
  }
  if (!run.no_forecast.empty()) notes.push_back(fmt::format("There is no forecast: {}.", run.no_forecast));
  if (!run.was_replayed()) return notes;
  if (run.scenario.replications == 1) notes.emplace_back(kOneReplicationNote);
  note_settings(run.scenario, run.book.replayed().front().time, notes);
  for (const MethodResult& method : run.methods) {
    note_overload(method, run, notes);
    note_replications(method.performance.replications, run.scenario.simulation.load.arrivals, notes);
  }
  return notes;
}

std::vector<std::string> notes_on(const StudyResult& study) {
  std::vector<std::string> notes;
  for (const std::string& note : study.left_out) note_once(note, notes);
  for (const CapacityAnswer& answer : study.answers) note_days(answer, study, notes);
  const bool is_sweep = study.answers.empty();
  for (const PointResult& point : study.points) {
    if (point.entries.front().holdout.orders == 0) note_once(kNoHoldoutNote, notes);
    if (is_sweep && point.scenario.replications == 1) note_once(kOneReplicationNote, notes);
    for (const std::string& note : point.floor_notes) note_once(note, notes);
    note_guards(point.scenario.slotting, notes);
    note_settings(point.scenario, point.first_order, notes);
    for (const StudyEntry& entry : point.entries) {
      note_replications(entry.performance.replications, point.scenario.simulation.load.arrivals, notes);
      if (is_sweep && entry.performance.overloaded)
        note_once("At overloaded points the load exceeds capacity, so cycle times there mean nothing.",
                  notes);
    }
  }
  return notes;
}

}  // namespace fishbone
