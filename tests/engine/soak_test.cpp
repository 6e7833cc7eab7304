#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cstdlib>
#include <map>
#include <sstream>

#include "tests/support/isolated_run.hpp"
#include "tests/support/trace_checker.hpp"

namespace fishbone {
namespace {

using testing::HasSubstr;

std::uint64_t soak_runs() {
  const char* wanted = std::getenv("FISHBONE_SOAK_RUNS");
  return wanted != nullptr ? std::stoull(wanted) : 120;
}

void expect_books_balance(const World& world, const ReplicationResult& result) {
  const auto m = [&](const char* name) { return result.measure(name); };
  EXPECT_NEAR(m("units_start") + m("units_refilled") - m("units_picked"), m("units_end"), 1e-6);
  EXPECT_NEAR(m("energy_start_wh") + m("energy_charged_wh") - m("energy_used_wh"), m("energy_end_wh"), 1e-6);
  EXPECT_NEAR(m("slot_to_line_m") + m("on_line_m") - m("loaded_detour_m"), m("shortest_loaded_m"),
              1e-5 * m("distance_m"));
  const double agvs = world.settings.fleet.agvs;
  const auto& work = world.settings.shifts.work;
  const double first_shift_s = work.empty() ? 0 : 3600 * work[0].from_h;
  double shares = 0;
  for (const Measure& measure : result.measures)
    shares += measure.name.starts_with("agv_") && measure.name.ends_with("_share") ? *measure.value : 0;
  // A run cut off before the first shift has no shares.
  const double measured_until_s = world.settings.load.duration_s.value_or(m("duration_s"));
  EXPECT_NEAR(shares, measured_until_s > first_shift_s ? 1 : 0, 1e-9);
  const BatterySettings& battery = world.settings.battery;
  if (!battery.enabled || world.settings.load.duration_s || !world.settings.shifts.work.empty()) return;
  // Energy again, from where the AGVs' time went.
  const double standing =
      m("agv_picking_share") + m("agv_queued_share") + m("agv_blocked_share") + m("agv_rack_wait_share");
  const double mean_w = m("agv_empty_share") * battery.empty_w + m("agv_loaded_share") * battery.loaded_w +
                        standing * battery.standing_w;
  EXPECT_NEAR(m("energy_used_wh"), mean_w * agvs * m("duration_s") / 3600, 1e-5);
  EXPECT_LE(m("energy_end_wh"), agvs * battery.capacity_wh * battery.charge_to + 1e-6);
}

void soak(std::uint64_t runs, Collisions collisions) {
  double turned_back = 0;
  for (std::uint64_t seed = 0; seed < runs; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    World world = random_world(seed);
    world.settings.control.collisions = collisions;
    EXPECT_NO_THROW({
      const ReplicationResult result = measure_and_check(world);
      expect_books_balance(world, result);
      turned_back += result.measure("racks_turned_back");
    });
  }
  // Otherwise the way back from a full bay would go unchecked.
  EXPECT_EQ(turned_back > 0, collisions == Collisions::kAvoid) << turned_back;
  testing::Test::RecordProperty("racks_turned_back", static_cast<int>(turned_back));
}

TEST(Soak, RandomScenariosEndWithNoOverlapNoStallAndEveryLinePickedOnce) {
  soak(soak_runs(), Collisions::kAvoid);
}

TEST(Soak, RandomScenariosAreSoundWithCollisionsIgnoredToo) {
  soak(soak_runs() / 3, Collisions::kIgnore);
}

/// The time from each `idle` row to the AGV's next, or to the end of the run.
double idle_seconds_in(const std::vector<TraceRow>& rows, Seconds end) {
  std::map<AgvId, Seconds> idle_since;
  Seconds idle{};
  for (const TraceRow& row : rows) {
    if (const auto open = idle_since.extract(row.agv)) idle += row.time - open.mapped();
    if (row.event == TraceEvent::kIdle) idle_since[row.agv] = row.time;
  }
  for (const auto& [agv, since] : idle_since) idle += end - since;
  return idle.count();
}

TEST(Soak, TheIdleShareIsTheIdleTimeInTheTrace) {
  int with_idle_time = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    World world = random_world(seed);
    // The trace shows a turn on the spot as part of the standstill before it.
    world.settings.fleet.turn_s = 0;
    world.settings.shifts = {};
    world.settings.load.duration_s.reset();
    world.settings.load.warmup_s = 0;
    std::istringstream shares(in_child_process([&] {
      TraceRecorder trace;
      const ReplicationResult result = simulate(world.replication(), &trace);
      const double end_s = result.measure("duration_s");
      return fmt::format("{} {}",
                         idle_seconds_in(trace.rows, Seconds(end_s)) / end_s / world.settings.fleet.agvs,
                         result.measure("agv_idle_share") + result.measure("agv_rack_wait_share"));
    }));
    double traced = 0;
    double measured = 0;
    ASSERT_TRUE(shares >> traced >> measured) << shares.str();
    EXPECT_NEAR(measured, traced, 1e-4) << seed;
    with_idle_time += traced > 0.05 ? 1 : 0;
  }
  EXPECT_GT(with_idle_time, 10);
}

/// What the checker says of a sound run after `tamper` has changed its trace.
std::string verdict_after(const std::function<void(std::vector<TraceRow>&)>& tamper) {
  World world({}, {.racks = 40}, 4);
  world.settings.fleet.agvs = 6;
  world.add_random_orders(12, 3);
  return in_child_process([&] {
    TraceRecorder trace;
    const ReplicationResult result = simulate(world.replication(), &trace);
    tamper(trace.rows);
    return find_fault(world, trace.rows, result);
  });
}

TEST(Checker, PassesASoundRun) {
  EXPECT_EQ(verdict_after([](auto&) {}), "");
}

TEST(Checker, CatchesAnAgvThatRunsTwoSecondsLate) {
  const auto delay_first_agv = [](std::vector<TraceRow>& rows) {
    for (TraceRow& row : rows) {
      if (row.agv == AgvId(0) && row.time > Seconds(0)) row.time += Seconds(2);
    }
    const auto first = std::ranges::find_if(
        rows, [](const TraceRow& row) { return row.agv == AgvId(0) && row.time > Seconds(0); });
    rows.insert(first, {Seconds(2), AgvId(0), TraceEvent::kMove,
                        std::ranges::find(rows, AgvId(0), &TraceRow::agv)->at});
  };
  EXPECT_THAT(verdict_after(delay_first_agv), HasSubstr("overlaps AGV"));
}

TEST(Checker, CatchesTheCollisionsOfARunThatIgnoresThem) {
  World world({}, {.racks = 40}, 4);
  world.add_random_orders(12, 3);
  const std::string verdict = in_child_process([&] {
    TraceRecorder trace;
    world.settings.control.collisions = Collisions::kIgnore;
    const ReplicationResult result = simulate(world.replication(), &trace);
    world.settings.control.collisions = Collisions::kAvoid;
    return find_fault(world, trace.rows, result);
  });
  EXPECT_THAT(verdict, HasSubstr("overlaps AGV"));
}

TEST(Checker, CatchesALinePickedTwice) {
  const auto repeat_a_pick = [](std::vector<TraceRow>& rows) {
    const auto pick = std::ranges::find(rows, TraceEvent::kPick, &TraceRow::event);
    rows.insert(pick, TraceRow(*pick));
  };
  EXPECT_THAT(verdict_after(repeat_a_pick), HasSubstr("twice"));
}

TEST(Checker, CatchesOrdersThatOpenOutsideTheWindowOrAtAFullStation) {
  const auto verdict_under = [](int window, int open_orders) {
    World world({}, {.racks = 40}, 4);
    world.add_random_orders(100, 3);
    world.settings.control = {.mode = Mode::kPlanned, .open_orders = 4, .window = 20};
    return in_child_process([&] {
      TraceRecorder trace;
      const ReplicationResult result = simulate(world.replication(), &trace);
      world.settings.control = {.mode = Mode::kPlanned, .open_orders = open_orders, .window = window};
      return find_fault(world, trace.rows, result);
    });
  };
  EXPECT_EQ(verdict_under(20, 4), "");
  EXPECT_THAT(verdict_under(19, 4), HasSubstr("outside the window"));
  EXPECT_THAT(verdict_under(20, 3), HasSubstr("at a full station"));
}

TEST(Checker, CatchesAJump) {
  EXPECT_THAT(verdict_after([](std::vector<TraceRow>& rows) { rows[20].at.x += 1; }), HasSubstr("jumps"));
}

// Empty AGVs find their way differently on floors that are larger than any of the soak's.
TEST(LargeFloor, ACrowdedRunPassesTheTraceChecker) {
  for (const LayoutType type : {LayoutType::kFishbone, LayoutType::kTraditional}) {
    World world({.type = type, .stations = 8, .station_line = StationLine::kDirect}, {.racks = 4100}, 1);
    world.add_random_orders(150, 3);
    world.settings.fleet.agvs = 150;
    world.settings.control.mode = Mode::kPooled;
    EXPECT_EQ(measure_and_check(world).measure("orders_done"), 150);
  }
}

}  // namespace
}  // namespace fishbone
