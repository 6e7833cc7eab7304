// Bays as maps draw them: winding, with a short cut, or without a queue. And stations of their own for
// refills.
#include <gtest/gtest.h>

#include "sim/warehouse/map_grid.hpp"
#include "sim/warehouse/map_plan.hpp"
#include "tests/support/isolated_run.hpp"

namespace fishbone {
namespace {

/// A run of n metres takes n + 1 s, a right angle 1 s, a lift 2 s and a line 10 s. Each rack has one SKU.
World paper_site(const LayoutSettings& layout, std::size_t racks, int agvs) {
  World world(layout, {.racks = racks}, 1);
  world.settings.fleet = {.agvs = agvs, .max_speed_mps = 1, .accel_mps2 = 1, .turn_s = 4, .lift_s = 2};
  world.settings.picking.distribution = Distribution::kFixed;
  world.settings.control = {.mode = Mode::kPooled, .open_orders = static_cast<int>(racks) / 2 + 1};
  return world;
}

/// Every visit is for one line.
double seconds_a_visit(World world) {
  for (std::size_t order = 0; order < 600; ++order) world.add_order({order % world.catalogue.size()});
  world.settings.load = {.duration_s = 6000, .warmup_s = 600};
  return 3600 / measure_and_check(world).measure("lines_per_hour");
}

const std::string kStorage =
    "RRRRRRRRRRRRRRRR\n"
    "v<<<<<<<<<<<<<<<\n"
    "vRRRRRRRRRRRRRR^\n"
    ">>>>>>>>H>>>>>>^\n";

// A rack that leaves the pick place straight on is followed at once, in 2 s. One that turns there takes 1 s
// for that, and is a place on 1.5 s into its run of 2 m. Only then may the next come.
TEST(WindingBay, ARackThatTurnsAtThePickPlaceKeepsTheNextWaiting) {
  const std::string winding =
      "##qqqq##x#######\n"
      "#####q##x#######\n"
      "##qqqq##x#######\n"
      "##q#####x#######\n";
  EXPECT_NEAR(seconds_a_visit(paper_site(map_layout(kStorage + winding + "##qqqSxxx\n"), 30, 14)), 10 + 2,
              0.1);
  EXPECT_NEAR(seconds_a_visit(
                  paper_site(map_layout(kStorage + winding + "##qqqS##x\n#####x##x\n#####xxxx\n"), 30, 14)),
              10 + 1 + 1.5 + 2, 0.1);
}

/// From home the queue winds 8 m to (1, 2), which the aisle beside it reaches in 4 m. All slots lie beyond
/// home.
LayoutSettings map_with_short_cut() {
  MapPlan plan =
      plan_of(MapGrid("#RRRRRRRRRRRR\n"
                      ".............\n"
                      "H###########.\n"
                      ".qqq########.\n"
                      ".##q########.\n"
                      ".qqq########.\n"
                      "#q##########.\n"
                      "#Sxxxxxxxxxx.\n",
                      "floor.txt"));
  plan.add_path({0, 2}, {1, 2});
  plan.bays[0].short_cut = 6;
  return {.type = LayoutType::kMap, .map_plan = std::make_shared<MapPlan>(plan)};
}

TEST(WindingBay, RacksTakeTheShortCutWhileThereIsRoomBeyondIt) {
  for (const int agvs : {2, 8}) {
    World world = paper_site(map_with_short_cut(), 12, agvs);
    world.settings.picking.line_s = 200;
    world.settings.control.open_orders = agvs;
    // Each AGV starts under the rack that it fetches, so none drives empty.
    for (int rack = 0; rack < agvs; ++rack) {
      world.slotting.racks[RackId(rack)].slot = slot_at(*world.floor, {1.0 + rack, 7});
      world.add_order({static_cast<std::size_t>(rack)});
    }
    world.slotting.racks.resize(agvs);
    const ReplicationResult result = measure_and_check(world);
    // Two places lie beyond the short cut, and every further rack drives the whole queue.
    EXPECT_NEAR(result.measure("loaded_detour_m"), (agvs - 2) * 4, 1e-6);
    EXPECT_NEAR(result.measure("slot_to_line_m") + result.measure("on_line_m"),
                result.measure("shortest_loaded_m") + (agvs - 2) * 4, 1e-6);
  }
}

// After the first pick its rack reverses in 2 s and is off the station 2 s later. Only then does the other
// set off: it reverses, and drives north 1, west 2 and south 1.
TEST(BayWithoutQueue, HoldsOneRackAndTheNextWaitsInItsSlot) {
  World world = paper_site(map_layout("R###R\n"
                                      "..H..\n"
                                      "R#S#R\n"),
                           2, 2);
  world.slotting.racks[RackId(0)].slot = slot_at(*world.floor, {0, 0});
  world.slotting.racks[RackId(1)].slot = slot_at(*world.floor, {4, 0});
  world.add_order({0});
  world.add_order({1});
  const ReplicationResult result = measure_and_check(world);
  // The second rack is back 13 s after its pick, and the mean cycle time is halfway between the two picks.
  const double between_picks = 2 * (result.measure("duration_s") - 13 - result.measure("cycle_time_mean_s"));
  EXPECT_NEAR(between_picks, 2 + 2 + (2 + 2 + 1 + 3 + 1 + 2) + 10, 1e-6);
  EXPECT_EQ(result.measure("queue_length_max"), 0);
}

// On this one-way ring each rack is quickest by the station that comes first after its slot.
TEST(BayWithoutQueue, TwoRacksThatEachWantTheOthersStationDoNotDeadlock) {
  World world = paper_site(map_layout("S######RR\n"
                                      "v<<<<<<<<\n"
                                      "v#######^\n"
                                      ">>>>>>>>^\n"
                                      "RR######S\n"),
                           2, 2);
  world.slotting.racks[RackId(0)].slot = slot_at(*world.floor, {7, 4});
  world.slotting.racks[RackId(1)].slot = slot_at(*world.floor, {1, 0});
  world.settings.picking.line_s = 100;
  world.settings.control.mode = Mode::kTours;
  world.settings.control.wave_size = 2;
  for (const std::size_t sku : {0, 0, 1, 1}) world.add_order({sku});
  const ReplicationResult result = measure_and_check(world);
  EXPECT_EQ(result.measure("orders_done"), 4);
  EXPECT_EQ(result.measure("racks_turned_back"), 1);
}

World site_that_refills_every_line(int refill_stations, Mode mode) {
  World world = paper_site(
      {.type = LayoutType::kTraditional, .stations = 1, .refill_stations = refill_stations}, 90, 30);
  world.settings.fleet.max_speed_mps = 2;
  world.settings.control.mode = mode;
  world.settings.stock = {.enabled = true, .units_per_bin = 1, .reorder_below = 1, .refill_s = 58};
  world.settings.picking.line_s = 8;
  for (std::size_t order = 0; order < 2000; ++order) world.add_order({order % 90});
  world.settings.load = {.duration_s = 30'000, .warmup_s = 6000};
  return world;
}

// Each line needs a refill of 58 s, and each change of racks takes 2 s. The refills that are owed vary a
// little.
TEST(RefillStations, TakeTheRefillsFromThePickerAndLimitTheSiteByTheirNumber) {
  for (const Mode mode : {Mode::kPooled, Mode::kPlanned}) {
    for (const int stations : {0, 1, 2}) {
      const ReplicationResult result = measure_and_check(site_that_refills_every_line(stations, mode));
      const double seconds_a_line = stations == 0 ? 60 + 10 : 60.0 / stations;
      EXPECT_NEAR(3600 / result.measure("lines_per_hour"), seconds_a_line, 0.05 * seconds_a_line);
      EXPECT_NEAR(result.measure("station_utilisation"), (stations == 0 ? 58 + 8 : 8) / seconds_a_line, 0.02);
      if (stations == 0) continue;
      EXPECT_NEAR(result.measure("refill_station_utilisation"), 58.0 / 60, 0.01);
    }
  }
}

}  // namespace
}  // namespace fishbone
