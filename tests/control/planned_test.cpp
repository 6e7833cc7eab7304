#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/isolated_run.hpp"

namespace fishbone {
namespace {

using testing::HasSubstr;

World planned_world(const LayoutSettings& layout, std::size_t racks, std::size_t skus_a_rack) {
  World world(layout, {.racks = racks}, skus_a_rack);
  world.settings.control.mode = Mode::kPlanned;
  return world;
}

/// One picker, whose racks are all about two minutes away. Each order is one line of 10 s.
World far_racks() {
  World world =
      planned_world({.type = LayoutType::kTraditional, .stations = 1, .width_m = 18, .depth_m = 160}, 300, 1);
  const std::vector<SlotId>& slots = world.distances->slots_nearest_first();
  for (const RackId rack : world.slotting.racks.ids())
    world.slotting.racks[rack].slot = slots[slots.size() - 1 - rack.index()];
  for (std::size_t order = 0; order < 900; ++order) world.add_order({order % 300});
  world.settings.fleet.agvs = 50;
  world.settings.picking.put_s = 7;
  world.settings.load = {.duration_s = 6000, .warmup_s = 1200};
  return world;
}

TEST(Planned, FarRacksDoNotStarveAPicker) {
  World world = far_racks();
  const ReplicationResult planned = measure_and_check(world);
  EXPECT_GT(planned.measure("station_utilisation"), 0.93);
  EXPECT_LT(planned.measure("racks_turned_back"), 0.01 * planned.measure("rack_moves"));
  // Five places that are each held for a drive of over 90 s and a pick cannot serve 180 racks an hour.
  world.settings.control = {.mode = Mode::kPooled, .open_orders = 40};
  EXPECT_LT(measure(world).measure("lines_per_hour"), 180);
}

TEST(Planned, OrdersOfOneRackAreCalledAheadThroughASinglePlace) {
  World world = far_racks();
  world.settings.control.open_orders = 1;
  EXPECT_GT(measure_and_check(world).measure("station_utilisation"), 0.93);
  // Without room in the window, one order after the other waits for its rack.
  world.settings.control.window = 1;
  EXPECT_LT(measure_and_check(world).measure("station_utilisation"), 0.1);
}

TEST(Planned, RacksThatFindTheBayFullGoBackAndAreServedLater) {
  World world = far_racks();
  world.orders.resize(200);
  world.settings.load = {};
  world.settings.picking = {.line_s = 10, .cv = 3};
  const ReplicationResult result = measure_and_check(world);
  ASSERT_GT(result.measure("racks_turned_back"), 0);
  EXPECT_EQ(result.measure("orders_done"), 200);
  // The way there and back counts as service, so that the pick trips still match the table of distances.
  EXPECT_GT(result.measure("service_m"), 200 * result.measure("racks_turned_back"));
  EXPECT_NEAR(result.measure("slot_to_line_m") + result.measure("on_line_m"),
              result.measure("shortest_loaded_m"), 1e-3);
}

TEST(Planned, TheWindowBoundsHowManyOrdersShareAVisit) {
  World world = planned_world({.stations = 1}, 2, 1);
  for (std::size_t order = 0; order < 12; ++order) world.add_order({order % 2});
  world.settings.fleet.agvs = 1;
  world.settings.control.open_orders = 1;
  // With a window of 2, the visits serve the orders 0 and 2, then 1 to 5, 4 to 8 and 7 to 11 by twos,
  // then 10.
  for (const auto& [window, visits] : {std::pair(1, 12), std::pair(2, 5), std::pair(12, 2)}) {
    world.settings.control.window = window;
    EXPECT_EQ(measure_and_check(world).measure("station_visits"), visits) << window;
  }
}

TEST(Planned, AWindowOfOneIsNoSlowerThanFirstCome) {
  World world = planned_world({}, 100, 8);
  world.add_random_orders(600, 1);
  world.settings.fleet.agvs = 30;
  world.settings.control = {.mode = Mode::kPlanned, .open_orders = 1, .window = 1};
  const double planned = measure_and_check(world).measure("orders_per_hour");
  world.settings.control.mode = Mode::kPooled;
  EXPECT_GT(planned, 0.98 * measure(world).measure("orders_per_hour"));
}

TEST(Planned, ASuccessorStillUsesTheRackWhileTheLastItemIsPutAway) {
  World world = planned_world({.stations = 1}, 1, 1);
  for (int order = 0; order < 5; ++order) world.add_order({0});
  world.settings.fleet.agvs = 1;
  world.settings.control.open_orders = 1;
  world.settings.picking.put_s = 7;
  EXPECT_EQ(measure_and_check(world).measure("station_visits"), 1);
}

TEST(Planned, ItKnowsNoOrderThatHasNotArrived) {
  World world = planned_world({}, 40, 4);
  world.add_random_orders(200, 4);
  for (std::size_t order = 0; order < 200; ++order)
    world.orders[order].time = Seconds(order < 100 ? order : 1500);
  world.settings.load.arrivals = Arrivals::kTimestamps;
  const auto picks_until = [&](double seconds) {
    return in_child_process([&] {
      TraceRecorder trace;
      simulate(world.replication(), &trace);
      std::string picks;
      for (const TraceRow& row : trace.rows) {
        if (row.event == TraceEvent::kPick && row.time < Seconds(seconds))
          picks += fmt::format("{} {} {}\n", row.time.count(), row.order.index(), row.rack.index());
      }
      return picks;
    });
  };
  const std::string before = picks_until(1500);
  const std::string whole = picks_until(1e6);
  ASSERT_GT(std::ranges::count(before, '\n'), 100);
  for (std::size_t order = 100; order < 200; ++order) world.orders[order].lines = {{SkuId(0)}};
  EXPECT_EQ(picks_until(1500), before);
  EXPECT_NE(picks_until(1e6), whole);
}

TEST(Planned, FurtherStopsAreMadeWhileAgvsAreScarceAndNotAtLongQueues) {
  World world = planned_world({}, 60, 4);
  world.add_random_orders(400, 12);
  const auto stops_a_trip = [&](int agvs) {
    world.settings.fleet.agvs = agvs;
    const ReplicationResult result = measure(world);
    return result.measure("station_visits") / result.measure("rack_moves");
  };
  EXPECT_GT(stops_a_trip(4), 1.8);
  EXPECT_LT(stops_a_trip(32), 1.25);
  world.settings.control.stop_policy = "never";
  EXPECT_EQ(stops_a_trip(4), 1);
}

struct NewestFirst final : OpeningPolicy {
  OrderPolicy::Choice choose(std::span<const OrderId> window, std::span<const StationId> /*stations*/,
                             const Plan& /*plan*/) override {
    return {window.size() - 1, 0};
  }
};

struct NoSuchVisit final : TripPolicy {
  std::size_t choose(std::span<const Visit> visits, const Plan& /*plan*/) override { return visits.size(); }
};

TEST(Planned, UsersReplaceItsPoliciesAndCannotBreakTheWindow) {
  PolicyRegistry policies = PolicyRegistry::built_in();
  policies.opening.add("newest_first", [] { return std::make_unique<NewestFirst>(); });
  policies.trip.add("no_such_visit", [] { return std::make_unique<NoSuchVisit>(); });
  World world = planned_world({.stations = 1}, 12, 1);
  for (std::size_t order = 0; order < 6; ++order) world.add_order({2 * order, 2 * order + 1});
  world.settings.control = {
      .mode = Mode::kPlanned, .open_orders = 1, .window = 3, .opening_policy = "newest_first"};
  const auto sequence = [&] {
    return in_child_process([&] {
      const ReplicationResult result = simulate(world.replication(), nullptr, {}, policies);
      std::string orders = "012345";
      std::ranges::sort(orders, {}, [&](char order) { return result.orders[OrderId(order - '0')].opened; });
      return orders;
    });
  };
  EXPECT_EQ(sequence(), "210543");
  world.settings.control.trip_policy = "no_such_visit";
  EXPECT_THAT(sequence(), HasSubstr("not on offer"));
}

}  // namespace
}  // namespace fishbone
