#include <gmock/gmock.h>

#include "optimizer/objective/objective.hpp"
#include "sim/engine/kernel.hpp"
#include "sim/warehouse/error.hpp"
#include "tests/support/isolated_run.hpp"

namespace fishbone {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

// Home is (0, 1), the slot (3, 2), the bay's entry (0, 0) and its pick place (2, 0).
constexpr const char* kPaperFloor =
    "###RR\n"
    "H....\n"
    "qqS##\n";

World paper_world() {
  World world(map_layout(kPaperFloor), {.racks = 1}, 2);
  world.settings.fleet = {.agvs = 1, .max_speed_mps = 1, .accel_mps2 = 1, .turn_s = 4, .lift_s = 2};
  world.settings.control.collisions = Collisions::kIgnore;
  world.settings.picking.distribution = Distribution::kFixed;
  return world;
}

// At 1 m/s and 1 m/s2 a run of n metres takes n + 1 s; a right angle takes 1 s and a reversal 2 s.
//   fetch  east 3, north 1                   4 + 1 + 2                      =  7 s,  4 m
//   lift                                                                    =  2 s
//   bring  south 1, west 3, south 1, east 2  2 + 2 + 1 + 4 + 1 + 2 + 1 + 3  = 16 s,  7 m
//   pick   two lines                                                        = 20 s
//   return north 1, east 1, north 1          1 + 2 + 1 + 2 + 1 + 2          =  9 s,  3 m
//   drop                                                                    =  2 s
//   home   south 1, west 3                   2 + 2 + 1 + 4                  =  9 s,  4 m
TEST(Replay, OneTourTakesTheTimeAndMetresWorkedOutOnPaper) {
  World world = paper_world();
  world.add_order({0, 1});
  const ReplicationResult result = measure_and_check(world);
  EXPECT_EQ(result.measure("rack_moves"), 1);
  EXPECT_NEAR(result.measure("cycle_time_mean_s"), 45, 1e-6);
  EXPECT_NEAR(result.measure("duration_s"), 65, 1e-6);
  EXPECT_NEAR(result.measure("empty_m"), 8, 1e-9);
  EXPECT_NEAR(result.measure("on_line_m"), 4, 1e-9);
  EXPECT_NEAR(result.measure("slot_to_line_m"), 6, 1e-9);
  EXPECT_NEAR(result.measure("agv_empty_share"), 16.0 / 65, 1e-6);
  EXPECT_NEAR(result.measure("agv_loaded_share"), 29.0 / 65, 1e-6);
  EXPECT_NEAR(result.measure("station_utilisation"), 20.0 / 65, 1e-6);
  EXPECT_NEAR(result.measure("station_starvation"), 25.0 / 65, 1e-6);
  EXPECT_NEAR(result.measure("queue_wait_mean_s"), 0, 1e-6);
}

TEST(Replay, APickerRestsThroughABreakAndCarriesOn) {
  World world = paper_world();
  world.settings.shifts.breaks = {{30.0 / 3600, 130.0 / 3600}};
  world.add_order({0, 1});
  const ReplicationResult result = measure_and_check(world);
  EXPECT_NEAR(result.measure("cycle_time_mean_s"), 145, 1e-6);
  EXPECT_NEAR(result.measure("agv_picking_share"), 20.0 / 65, 1e-6);
  EXPECT_NEAR(result.measure("station_utilisation"), 20.0 / 65, 1e-6);
}

TEST(Replay, PoolingServesAllOpenOrdersOnOneTrip) {
  World world = paper_world();
  for (int i = 0; i < 5; ++i) world.add_order({0});
  EXPECT_EQ(measure_and_check(world).measure("rack_moves"), 5);
  world.settings.control.mode = Mode::kPooled;
  const ReplicationResult pooled = measure_and_check(world);
  EXPECT_EQ(pooled.measure("rack_moves"), 1);
  EXPECT_EQ(pooled.measure("lines_per_visit"), 5);
}

TEST(Replay, PoolingServesOneStationATripIfToldNeverToStopAtAnother) {
  World world({.stations = 3}, {.racks = 1}, 1);
  for (int i = 0; i < 3; ++i) world.add_order({0});
  world.settings.control.mode = Mode::kPooled;
  EXPECT_EQ(measure_and_check(world).measure("rack_moves"), 1);
  world.settings.control.stop_policy = "never";
  EXPECT_EQ(measure_and_check(world).measure("rack_moves"), 3);
}

TEST(Replay, ABinOfThreeUnitsIsRefilledAfterEveryThirdOrder) {
  World world = paper_world();
  world.settings.stock = {.enabled = true, .units_per_bin = 3, .reorder_below = 0};
  for (int i = 0; i < 10; ++i) world.add_order({0});
  for (const Mode mode : {Mode::kTours, Mode::kPooled}) {
    world.settings.control.mode = mode;
    const ReplicationResult result = measure_and_check(world);
    EXPECT_EQ(result.measure("replenishment_moves"), 3);
    EXPECT_EQ(result.measure("units_refilled"), 9);
    EXPECT_NEAR(result.measure("service_m"), 30, 1e-9);
  }
}

TEST(Replay, ToursMeasureTheObjectiveOnAnyFloorFleetAndWaveSize) {
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    World world = random_world(seed);
    SimulationSettings& settings = world.settings;
    settings.control.mode = Mode::kTours;
    settings.stock.enabled = false;
    settings.load.duration_s.reset();
    const bool ignore = seed % 2 != 0;
    if (ignore) {
      settings.control.collisions = Collisions::kIgnore;
      settings.battery.enabled = false;
    }
    const Objective predicted =
        evaluate(world.slotting, world.catalogue, world.orders, *world.distances, settings.control.wave_size);
    const ReplicationResult result = measure(world);
    const double slack = 1e-6 * predicted.distance().metres();
    EXPECT_EQ(result.measure("rack_moves"), predicted.rack_moves);
    const double loaded_detour_m = result.measure("loaded_detour_m");
    EXPECT_NEAR(result.measure("slot_to_line_m") + result.measure("on_line_m") - loaded_detour_m,
                (predicted.slot_to_line + predicted.on_line).metres(), slack);
    EXPECT_NEAR(result.measure("empty_m") - result.measure("detour_m"), predicted.empty.metres(), slack);
    if (ignore || (settings.control.routing == Routing::kShortest && world.floor->has_driving_order)) {
      EXPECT_EQ(loaded_detour_m, 0);
      EXPECT_NEAR(result.measure("on_line_m"), predicted.on_line.metres(), slack);
    }
    if (ignore) {
      EXPECT_NEAR(result.measure("distance_m"), predicted.distance().metres(), slack);
    }
  }
}

TEST(Replay, OneSeedGivesOneResultAndAnotherReplicationAnother) {
  World world({}, {.racks = 60}, 4);
  world.settings.control.mode = Mode::kPooled;
  world.add_random_orders(100, 4);
  const double first = measure(world).measure("cycle_time_mean_s");
  EXPECT_EQ(measure(world).measure("cycle_time_mean_s"), first);
  EXPECT_NE(measure(world, 1).measure("cycle_time_mean_s"), first);
}

TEST(Replay, AnotherSlottingAndFleetSeeTheSamePickTimes) {
  World world({}, {.racks = 60}, 4);
  world.add_random_orders(50, 4);
  const auto work_s = [&] {
    const ReplicationResult result = measure(world);
    return result.measure("station_utilisation") * result.measure("duration_s");
  };
  const double first = work_s();
  std::swap(world.slotting.racks.front().slot, world.slotting.racks.back().slot);
  world.settings.fleet.agvs = 5;
  world.settings.control.mode = Mode::kPooled;
  EXPECT_NEAR(work_s(), first, 1e-6);
}

TEST(Replay, AFleetTooLargeIsRefusedWithTheNumberThatFits) {
  World world(map_layout("RRRRR\nH....\nqqS##\n"), {.racks = 2}, 1);
  world.add_order({0, 1});
  world.settings.fleet.agvs = 5;
  EXPECT_THAT([&] { check_simulation(*world.floor, world.orders, world.settings); },
              ThrowsMessage<SettingError>(HasSubstr("at most 4")));
  world.settings.fleet.agvs = 4;
  EXPECT_EQ(measure_and_check(world).measure("orders_done"), 1);
}

TEST(Replay, AnUnknownPolicyIsRefusedWithTheKnownOnes) {
  World world = paper_world();
  world.add_order({0});
  world.settings.control.agv_policy = "closest";
  EXPECT_THAT([&] { check_simulation(*world.floor, world.orders, world.settings); },
              ThrowsMessage<SettingError>(HasSubstr("longest_idle, nearest")));
}

TEST(Replay, ARunTooLongForTheClockIsRefused) {
  World world = paper_world();
  world.add_order({0});
  world.settings.load = {.arrivals = Arrivals::kPoisson, .orders_per_hour = 1e-12};
  EXPECT_THAT([&] { measure(world); }, ThrowsMessage<std::runtime_error>(HasSubstr("32 years")));
}

TEST(Kernel, SaysWhoWaitsForWhomWhenNobodyCanGoOn) {
  const std::string report = in_child_process([] {
    Kernel kernel;
    kernel.add_actor("AGV 0", [&] { kernel.wait(ActorId(0), {"slot", 7, AgvId(1)}); });
    kernel.add_actor("AGV 1", [&] { kernel.wait(ActorId(1), {"rack", 3, AgvId(0)}); });
    kernel.add_actor("AGV 2", [&] { kernel.wait(ActorId(2), {}); });
    kernel.run();
    std::string text;
    for (const std::string& line : kernel.unmet_waits()) text += line + "\n";
    return text;
  });
  EXPECT_EQ(report, "AGV 0 waits for slot 7, held by AGV 1\nAGV 1 waits for rack 3, held by AGV 0\n");
}

TEST(Kernel, HandsAnActorsExceptionToTheCaller) {
  const std::string report = in_child_process([] {
    Kernel kernel;
    kernel.add_actor("sleeper", [&] { kernel.sleep_until(Seconds(10)); });
    kernel.add_actor("thrower", [] { throw std::runtime_error("thrown in an actor"); });
    kernel.run();
    return std::string("nothing was thrown");
  });
  EXPECT_EQ(report, "thrown in an actor");
}

}  // namespace
}  // namespace fishbone
