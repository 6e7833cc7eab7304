// Times the simulator against bare SimGrid in the same run. Usage: bench_simulation [speed|shift|large]

#include <fmt/format.h>
#include <sys/resource.h>

#include <chrono>
#include <sstream>

#include "sim/engine/simgrid_host.hpp"
#include "tests/support/isolated_run.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace fishbone {
namespace {

struct Cost {
  double cpu_s = 0;
  double peak_mb = 0;
  double trips = 0;
  double metres = 0;
  double blocked_share = 0;
  double idle_share = 0;
};

double seconds_a_bare_wake_up() {
  constexpr int kActors = 100;
  constexpr int kSleeps = 10'000;
  return std::stod(in_child_process([] {
    namespace s4u = simgrid::s4u;
    const s4u::Engine engine("bare");
    SimGridHost host(engine);
    for (int actor = 0; actor < kActors; ++actor) {
      host.add_actor("sleeper", [actor] {
        for (int sleep = 0; sleep < kSleeps; ++sleep) s4u::this_actor::sleep_for(1 + actor * 0.0137);
      });
    }
    const double start = process_cpu_seconds();
    engine.run();
    return fmt::format("{}", (process_cpu_seconds() - start) / (kActors * kSleeps));
  }));
}

/// Includes building the floor and its distances.
Cost cost_of(const std::function<World()>& make_world) {
  std::istringstream words(in_child_process([&] {
    const World world = make_world();
    const ReplicationResult result = simulate(world.replication());
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return fmt::format("{} {} {} {} {} {}", process_cpu_seconds(), usage.ru_maxrss / 1024,
                       *result.values[MeasureId::kRackMoves], *result.values[MeasureId::kDistance],
                       *result.values[MeasureId::kAgvBlockedShare], *result.values[MeasureId::kAgvIdleShare]);
  }));
  Cost cost;
  if (!(words >> cost.cpu_s >> cost.peak_mb >> cost.trips >> cost.metres >> cost.blocked_share >>
        cost.idle_share)) {
    throw std::runtime_error(words.str());
  }
  return cost;
}

/// 1,000 SKUs for every 430 racks, and orders of 1 to 4 lines.
World pooled_world(const LayoutSettings& layout, std::size_t racks, int agvs, std::size_t orders) {
  World world(layout, {.racks = racks}, 0);
  for (std::size_t sku = 0; sku < racks * 1000 / 430; ++sku) {
    world.slotting.racks[RackId(sku % racks)].bins.push_back(world.catalogue.add({}));
  }
  world.add_random_orders(orders, 4);
  world.settings.fleet.agvs = agvs;
  world.settings.control.mode = Mode::kPooled;
  return world;
}

void print_cost(const char* name, const Cost& cost, double wake_up_s) {
  fmt::print(
      "{}: {:.0f} trips in {:.1f} CPU s and {:.0f} MB; {:.0f} trips a CPU s; {:.0f} wake-ups a trip, {:.2f} "
      "a metre; "
      "AGVs {:.0f}% blocked, {:.0f}% idle\n",
      name, cost.trips, cost.cpu_s, cost.peak_mb, cost.trips / cost.cpu_s,
      cost.cpu_s / cost.trips / wake_up_s, cost.cpu_s / cost.metres / wake_up_s, 100 * cost.blocked_share,
      100 * cost.idle_share);
  std::fflush(stdout);
}

void bench_speed(double wake_up_s) {
  constexpr std::size_t kOrders = 50'000;
  const Cost base = cost_of([] { return pooled_world({}, 430, 32, kOrders); });
  print_cost("430 racks, 32 AGVs, 4 stations", base, wake_up_s);
  for (const int stations : {4, 40}) {
    const Cost tenfold = cost_of([&] { return pooled_world({.stations = stations}, 4300, 320, kOrders); });
    print_cost(fmt::format("4,300 racks, 320 AGVs, {} stations", stations).c_str(), tenfold, wake_up_s);
    fmt::print("  a metre costs {:.2f} times as much\n",
               tenfold.cpu_s / tenfold.metres / (base.cpu_s / base.metres));
  }
}

void bench_shift(double wake_up_s) {
  const Cost cost = cost_of([] {
    World world = pooled_world({.type = LayoutType::kTraditional, .stations = 100, .queue_places = 8}, 20'000,
                               1000, 100'000);
    world.settings.load.duration_s = Seconds(Hours(8)).count();
    return world;
  });
  print_cost("8 hours, traditional, 20,000 racks, 1,000 AGVs, 100 stations", cost, wake_up_s);
}

void bench_large_floor(double wake_up_s) {
  const Cost cost = cost_of([] {
    return pooled_world({.stations = 60, .station_line = StationLine::kDirect}, 50'000, 500, 10'000);
  });
  print_cost("direct fishbone, 50,000 racks, 500 AGVs, 60 stations", cost, wake_up_s);
}

}  // namespace
}  // namespace fishbone

int main(int argc, char** argv) try {
  const std::string part = argc > 1 ? argv[1] : "";
  const double wake_up_s = fishbone::seconds_a_bare_wake_up();
  fmt::print("bare SimGrid: {:.2f} million wake-ups a CPU s\n", 1e-6 / wake_up_s);
  if (part.empty() || part == "speed") fishbone::bench_speed(wake_up_s);
  if (part.empty() || part == "shift") fishbone::bench_shift(wake_up_s);
  if (part.empty() || part == "large") fishbone::bench_large_floor(wake_up_s);
} catch (const std::exception& failure) {
  std::fprintf(stderr, "%s\n", failure.what());
  return 1;
}
