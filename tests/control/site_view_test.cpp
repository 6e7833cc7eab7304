#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/isolated_run.hpp"

namespace fishbone {
namespace {

/// What the policies of a run have seen, in turn.
std::string seen;

void record(const char* who, const SiteView& site, OrderId order) {
  seen += fmt::format("{} {:.0f}: {} of {:.0f}; ", who, site.now().count(), site.order(order).name,
                      site.arrival(order).count());
}

struct WatchingRacks : RackPolicy {
  std::size_t choose(std::span<const RackOption> racks) override {
    record("rack", site(), racks[0].oldest);
    return 0;
  }
};

struct WatchingOpenings : OpeningPolicy {
  OrderPolicy::Choice choose(std::span<const OrderId> window, std::span<const StationId> /*stations*/,
                             const Plan& /*plan*/) override {
    record("opening", site(), window[0]);
    return {};
  }
};

struct WatchingReturns : ReturnPolicy {
  SlotId choose_for(const RackReturn& back) override {
    seen += fmt::format("return {:.0f}: rack {} from station {}; ", site().now().count(), back.rack.index(),
                        back.last_station.index());
    return back.held;
  }
};

struct Peeking : AgvPolicy {
  std::size_t choose(std::span<const IdleAgv> /*idle*/, Point /*target*/) override {
    record("agv", site(), OrderId(1));
    return 0;
  }
};

/// One AGV serves an order for rack 1 at time 0, and one for rack 0 at 1,000 s.
std::string seen_under(const ControlSettings& control) {
  World world(map_layout("###RR\nH....\nqqS##\n"), {.racks = 2}, 1);
  world.settings.fleet = {.agvs = 1, .max_speed_mps = 1, .accel_mps2 = 1, .turn_s = 0, .lift_s = 2};
  world.settings.control = control;
  world.settings.control.collisions = Collisions::kIgnore;
  world.settings.picking.distribution = Distribution::kFixed;
  world.settings.load.arrivals = Arrivals::kTimestamps;
  world.orders = {{"first", Seconds(5000), {{SkuId(1)}}}, {"second", Seconds(6000), {{SkuId(0)}}}};
  PolicyRegistry policies = PolicyRegistry::built_in();
  policies.rack.add("mine", [] { return std::make_unique<WatchingRacks>(); });
  policies.opening.add("mine", [] { return std::make_unique<WatchingOpenings>(); });
  policies.rack_return.add("mine", [] { return std::make_unique<WatchingReturns>(); });
  policies.agv.add("mine", [] { return std::make_unique<Peeking>(); });
  return in_child_process([&] {
    simulate(world.replication(), nullptr, {}, policies);
    return seen;
  });
}

// A straight run of n metres takes n + 1 s, and turns take no time.
//   Rack 1 at (4, 2): fetch 5 + 2, lift 2, bring 2 + 5 + 2 + 3, pick 10: 31 s.
//   Rack 0 at (3, 2): fetch 2,     lift 2, bring 2 + 4 + 2 + 3, pick 10: 25 s.
TEST(SiteView, PoliciesSeeTheClockTheArrivalsAndTheReturningRack) {
  EXPECT_EQ(seen_under({.mode = Mode::kPooled, .rack_policy = "mine", .return_policy = "mine"}),
            "rack 0: first of 0; return 31: rack 1 from station 0; "
            "rack 1000: second of 1000; return 1025: rack 0 from station 0; ");
  EXPECT_EQ(seen_under({.mode = Mode::kPlanned, .opening_policy = "mine"}),
            "opening 0: first of 0; opening 1000: second of 1000; ");
}

TEST(SiteView, APolicyCannotSeeAnOrderThatIsYetToArrive) {
  EXPECT_THAT(seen_under({.mode = Mode::kPooled, .agv_policy = "mine"}),
              testing::HasSubstr("has not arrived"));
}

}  // namespace
}  // namespace fishbone
