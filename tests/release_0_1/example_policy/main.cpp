// Usage: example_policy SCENARIO [KEY=VALUE...]
// Adds the rack policy `lines_per_metre` and replays a scenario once, with its first slotting method.
#include <algorithm>
#include <iostream>
#include <memory>

#include "optimizer/optimize.hpp"
#include "sim/engine/simulation.hpp"
#include "tools/formats/load_orders.hpp"

namespace {

using namespace fishbone;

/// Fetches the rack that serves the most waiting lines for each metre of its trip.
class LinesPerMetre : public RackPolicy {
 public:
  std::size_t choose(std::span<const RackOption> racks) override {
    const auto yield = [](const RackOption& rack) { return rack.lines / rack.trip.metres(); };
    return std::ranges::max_element(racks, {}, yield) - racks.begin();
  }
};

ReplicationResult replay(const Scenario& scenario, const PolicyRegistry& policies) {
  const SimulationSettings& settings = scenario.simulation;
  const OrderBook book = load_orders(scenario).book;
  const Floor floor =
      build_floor(scenario.layout, {.racks = racks_needed(book.catalogue, settings.racks),
                                    .footprint_m = std::max(settings.racks.size_m, settings.fleet.diameter_m),
                                    .chargers = settings.battery.enabled ? settings.battery.chargers : 0});
  const Distances distances(floor);
  const SlottingProblem problem{distances, book.catalogue, book.history(), settings.racks,
                                settings.control.wave_size};
  const Slotting slotting =
      optimize(scenario.slotting.methods[0], problem, scenario.slotting, scenario.seed).slotting;
  return simulate({distances, book.catalogue, book.replayed(), slotting, settings, scenario.seed}, nullptr,
                  {}, policies);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc < 2) throw InputError("usage: example_policy SCENARIO [KEY=VALUE...]");
    PolicyRegistry policies = PolicyRegistry::built_in();
    policies.rack.add("lines_per_metre", [] { return std::make_unique<LinesPerMetre>(); });

    const ReplicationResult result = replay(load_scenario(argv[1], {argv + 2, argv + argc}), policies);
    for (const char* name : {"orders_done", "rack_moves", "distance_m", "orders_per_hour"}) {
      std::cout << name << ' ' << result.measure(name) << '\n';
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
