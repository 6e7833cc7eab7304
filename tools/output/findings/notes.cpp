#include "tools/output/findings/notes.hpp"

#include <algorithm>
#include <utility>

#include "tools/analysis/load_cycle.hpp"
#include "tools/formats/scenario/idle_keys.hpp"
#include "tools/formats/tables/dates.hpp"
#include "tools/output/findings/assumptions.hpp"
#include "tools/output/findings/days.hpp"
#include "tools/output/wording.hpp"

namespace fishbone {
namespace {

using enum Weight;

/// What a run and each point of a study have in common. A note on this reaches both.
struct PointFacts {
  const Scenario& scenario;
  bool has_holdout;
  std::span<const std::string> floor_notes;
  std::optional<Seconds> first_order;
  bool is_searched = false;
  /// There is one for each method that was replayed.
  std::vector<const Performance*> replays;
  bool is_slotting_given = false;
};

void note_slotting_settings(const PointFacts& point, Findings& findings) {
  if (!point.has_holdout) {
    findings.add(
        {"no_holdout", kCaution},
        "Nothing is held out: the slottings are judged on the very orders they were fitted to, as in "
        "the paper, so savings on future orders will be smaller, perhaps nil.");
  }
  const SlottingSettings& slotting = point.scenario.slotting;
  const bool has_guards =
      std::ranges::count(slotting.methods, Method::kJoint) > 0 || !slotting.current.empty();
  if (has_guards && slotting.guards.choose && !slotting.guards.is_any_chosen()) {
    findings.add({"guards_off", kCaution},
                 "A guard against overfitting is stated, so those not stated are off. Set "
                 "slotting.choose_other_guards to true to have them chosen on the history.");
  }
}

void note_replay_settings(const PointFacts& point, Findings& findings) {
  const Scenario& scenario = point.scenario;
  const SimulationSettings& settings = scenario.simulation;
  // Another combination of a design may need the key, so there the study says which are idle in all.
  if (!point.is_searched || scenario.study.choose.empty()) {
    for (std::string& note : idle_key_notes(scenario, point.is_slotting_given))
      findings.add({{"idle_key", kCaution}, std::move(note)});
  }
  if (settings.load.arrivals == Arrivals::kBacklog) {
    findings.add({"backlog", kMethod},
                 "Under a backlog all orders wait from the start, so cycle times mean nothing.");
  }
  if (settings.load.arrivals == Arrivals::kTimestamps && settings.shifts.is_stated() &&
      settings.shifts.clock == ShiftClock::kRun && !scenario.places.contains("shifts.clock")) {
    findings.add({"shift_clock", kCaution},
                 "The run starts with the first replayed order, at {}, and shift hours count from then. If "
                 "they are meant as times of day, set shifts.clock to time_of_day.",
                 iso_text(point.first_order.value()));
  }
  if (settings.control.collisions == Collisions::kIgnore) {
    findings.add({"collisions_ignored", kCaution},
                 "With collisions ignored AGVs pass through each other, so throughput is overstated.");
  }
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

void note_replication(const ReplicationFigures& run, Arrivals arrivals, Findings& findings) {
  if (!run.steady.lines_per_hour) {
    findings.add({"no_steady_state", kCaution},
                 "Where a sustained rate is missing there is no steady state: {}.",
                 why_unsteady(run.steady.obstacle));
  } else if (run.steady_orders != SteadyOrders::kReplayed) {
    findings.add({"longer_runs", kMethod},
                 "Sustained rates come from runs at full load that go on until they are steady, on {}.",
                 run.steady_orders == SteadyOrders::kGenerated ? "further orders drawn from the generator"
                                                               : "the replayed orders resampled in blocks");
  }
  if (arrivals != Arrivals::kBacklog && run.values[MeasureId::kOrdersCutOff] > 0) {
    findings.add(
        {"orders_cut_off", kCaution},
        "The replay's cycle times leave out the orders still open at load.duration_s (orders_cut_off), so "
        "they are too short.");
  }
  for (const std::string& warning : run.warnings) findings.add({{"replay_warning", kCaution}, warning});
}

void note_point(const PointFacts& point, Findings& findings) {
  note_slotting_settings(point, findings);
  for (const std::string& note : point.floor_notes) findings.add({{"floor", kCaution}, note});
  if (point.replays.empty()) return;
  // A capacity search makes more replications than the scenario asks for.
  if (point.scenario.replications == 1 && !point.is_searched) {
    findings.add(
        {"one_replication", kCaution},
        "One replication gives no interval, so it cannot tell a difference in throughput from chance; "
        "raise `replications`.");
  }
  note_replay_settings(point, findings);
  for (const Performance* replay : point.replays) {
    for (const ReplicationFigures& run : replay->replications)
      note_replication(run, point.scenario.simulation.load.arrivals, findings);
  }
}

void note_method(const MethodResult& method, const RunResult& run, Findings& findings) {
  const SimulationSettings& settings = run.scenario.simulation;
  constexpr double kWorthTheWork = 0.05;
  if (const std::optional<Method> simple = method.slotted.same_as) {
    findings.add(
        {"same_as_simple_method", kCaution},
        "The slotting of {} is that of {}, which did better than its own search in trials on the history.",
        method.name, method_name(*simple));
  }
  // A small gain in rate may as well mean that the pickers are the limit.
  if (const std::optional<double> saving = method.slotted.saving_on_splits;
      saving && *saving < kWorthTheWork && run.scenario.slotting.objective != Goal::kRate) {
    findings.add({"little_pattern", kCaution},
                 "The history holds little pattern: on splits inside it, {} saved {} against coi. There is "
                 "little to gain from choosing which SKUs share a rack.",
                 method.name, *saving < 0.0005 ? "nothing" : as_percent(*saving));
  }
  const std::size_t racks = method.slotted.slotting.racks.size();
  if (settings.racks.count && std::cmp_not_equal(racks, *settings.racks.count)) {
    findings.add({"rack_count", kCaution}, "The slotting of {} has {}, where racks.count is {}.", method.name,
                 counted(racks, "rack"), *settings.racks.count);
  }
  constexpr double kHarmlessShare = 0.1;
  if (method.forecast && method.forecast->moves_for_parts > kHarmlessShare * method.forecast->rack_moves) {
    findings.add(
        {"forecast_of_split_lines", kCaution},
        "Many lines are larger than their bins. The forecast gives each further part of a line a trip of its "
        "own, so it may have far too many trips and too low a rate. Go by a replay.");
  }
  if (std::ranges::any_of(method.performance.replications, &ReplicationFigures::overloaded)) {
    const bool is_over = method.performance.overloaded;
    findings.add({is_over ? "overload" : "near_capacity", kCaution},
                 "Under {} the load of {} orders for each working hour {}.", method.name,
                 grouped(load_cycle(settings.load, settings.shifts, run.book).orders_per_working_hour, 1),
                 is_over ? "exceeds capacity, so cycle times grow with the length of the run and mean nothing"
                         : "is near capacity, so cycle times are unsteady");
  }
}

void note_search(const CapacityAnswer& answer, const StudyResult& study, Findings& findings) {
  const Scenario& scenario = study.points[answer.point].scenario;
  if (scenario.simulation.control.mode == Mode::kTours) {
    findings.add({"tours", kCaution},
                 "The control mode is tours, the paper's model, in which every rack passes every station. No "
                 "real site "
                 "runs so, and it needs far more AGVs; set control.mode to planned.");
  }
  if (answer.day) note_days(answer, scenario, findings);
}

}  // namespace

void add_notes(const RunResult& run, Findings& findings) {
  PointFacts facts{run.scenario, run.has_holdout(), run.floor.notes, run.book.replayed().front().time};
  for (const MethodResult& method : run.methods) {
    if (run.was_replayed()) facts.replays.push_back(&method.performance);
  }
  facts.is_slotting_given = !run.given_slotting.empty();
  note_point(facts, findings);
  for (const MethodResult& method : run.methods) note_method(method, run, findings);
  if (!run.no_forecast.empty())
    findings.add({"no_forecast", kCaution}, "There is no forecast: {}.", run.no_forecast);
  add_assumptions(run.scenario, false, findings);
}

void add_notes(const StudyResult& study, Findings& findings) {
  for (const std::string& note : study.left_out) findings.add({{"candidates_left_out", kCaution}, note});
  for (const CapacityAnswer& answer : study.answers) note_search(answer, study, findings);
  for (const PointResult& point : study.points) {
    PointFacts facts{point.scenario, point.entries.front().holdout.orders > 0, point.floor_notes,
                     point.first_order, !study.answers.empty()};
    for (const StudyEntry& entry : point.entries) facts.replays.push_back(&entry.performance);
    note_point(facts, findings);
    if (!facts.is_searched && std::ranges::any_of(facts.replays, &Performance::overloaded)) {
      findings.add({"overload", kCaution},
                   "At overloaded points the load exceeds capacity, so cycle times there mean nothing.");
    }
  }
  add_assumptions(study.scenario, !study.answers.empty(), findings);
}

}  // namespace fishbone
