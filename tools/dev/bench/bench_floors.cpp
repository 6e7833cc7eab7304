// Compares the generated layouts, each under both kinds of routing.
// Usage: bench_floors layouts|fleets SCENARIO [KEY=VALUE...]
// `layouts` tries 4, 12 and 24 stations. `fleets` keeps the scenario's floor, and tries a quarter of its
// fleet up to four times it. The slotting is that of the scenario's last method.

#include <fmt/format.h>

#include <algorithm>
#include <thread>

#include "sim/engine/simulation.hpp"
#include "tools/experiment/points/slottings.hpp"
#include "tools/experiment/workers/message.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace fishbone {
namespace {

constexpr std::uint64_t kReplays = 4;

/// The means of several replays.
struct Figures {
  double lines_per_hour = 0;
  double metres_a_trip = 0;
  double blocked_share = 0;
  double cpu_s_a_trip = 0;
};

/// The routings take turns, so that both meet the same load on the machine.
std::array<Figures, 2> replay_with_both_routings(const Replication& site) {
  std::vector<WorkerJob> jobs;
  for (std::uint64_t job = 0; job < 2 * kReplays; ++job) {
    jobs.push_back({"a replay", [&site, job](const Progress& /*progress*/) {
                      SimulationSettings settings = site.settings;
                      settings.control.routing = job % 2 == 0 ? Routing::kShortest : Routing::kCongestion;
                      const MeasureValues values = simulate({site.distances, site.catalogue, site.orders,
                                                             site.slotting, settings, site.seed, job / 2})
                                                       .values;
                      using enum MeasureId;
                      return packed(Figures{*values[kLinesPerHour], *values[kDistance] / *values[kRackMoves],
                                            *values[kAgvBlockedShare],
                                            process_cpu_seconds() / *values[kRackMoves]});
                    }});
  }
  const std::vector<std::string> answers =
      run_in_workers(jobs, static_cast<int>(std::thread::hardware_concurrency()));
  std::array<Figures, 2> means;
  for (std::size_t job = 0; job < answers.size(); ++job) {
    const auto replay = unpacked_as<Figures>(answers[job]);
    for (const auto figure :
         {&Figures::lines_per_hour, &Figures::metres_a_trip, &Figures::blocked_share, &Figures::cpu_s_a_trip})
      means.at(job % 2).*figure += replay.*figure / kReplays;
  }
  return means;
}

void print_row(const Scenario& scenario, const Inputs& inputs, std::string_view name) {
  const SimulationSettings& settings = scenario.simulation;
  const Floor floor = floor_for(scenario.layout, settings, inputs);
  if (settings.fleet.agvs > fleet_limit(floor)) return;
  const Distances distances(floor);
  const PolicyRegistry policies = PolicyRegistry::built_in();
  const SlottingProblem problem =
      slotting_problem(inputs.book.catalogue, inputs.book.history(), distances, scenario, policies);
  const Slotting slotting =
      make_slotting(slotting_names(scenario.slotting).back(), {problem, scenario.slotting, scenario.seed},
                    inputs, MethodRegistry::built_in())
          .slotting;
  const auto [shortest, congestion] = replay_with_both_routings(
      {distances, inputs.book.catalogue, inputs.book.replayed(), slotting, settings, scenario.seed});
  const auto text = [](const Figures& figures) {
    return fmt::format("{:6.0f} {:6.1f} {:7.1f}", figures.lines_per_hour, figures.metres_a_trip,
                       100 * figures.blocked_share);
  };
  const Point size = extent_of(floor);
  fmt::print("{:18} {:8} {:5} {:6} {:7.0f} | {} | {} | {:+6.1f} {:5.2f}\n", name, floor.stations.size(),
             settings.fleet.agvs, floor.slots.size(), size.x * size.y, text(shortest), text(congestion),
             100 * (congestion.lines_per_hour / shortest.lines_per_hour - 1),
             congestion.cpu_s_a_trip / shortest.cpu_s_a_trip);
  std::fflush(stdout);
}

void compare_layouts(const Scenario& scenario, const Inputs& inputs) {
  const std::vector<std::pair<const char*, std::vector<std::string>>> layouts{
      {"fishbone, shared", {"layout.type=fishbone", "layout.station_line=shared"}},
      {"fishbone, direct", {"layout.type=fishbone", "layout.station_line=direct"}},
      {"flying V", {"layout.type=flying_v"}},
      {"traditional", {"layout.type=traditional"}}};
  for (const int stations : {4, 12, 24}) {
    for (auto [name, settings] : layouts) {
      settings.push_back(fmt::format("layout.stations={}", stations));
      print_row(with_overrides(scenario, settings), inputs, name);
    }
  }
}

void compare_fleets(Scenario scenario, const Inputs& inputs) {
  const int agvs = scenario.simulation.fleet.agvs;
  for (const int quarters : {1, 2, 4, 8, 16}) {
    scenario.simulation.fleet.agvs = std::max(1, agvs * quarters / 4);
    print_row(scenario, inputs, "as stated");
  }
}

}  // namespace
}  // namespace fishbone

int main(int argc, char** argv) try {
  using namespace fishbone;
  const std::string_view part = argc > 2 ? argv[1] : "";
  if (part != "layouts" && part != "fleets")
    throw std::runtime_error("Usage: bench_floors layouts|fleets SCENARIO [KEY=VALUE...]");
  const Scenario scenario = load_scenario(argv[2], {argv + 3, argv + argc});
  const Inputs inputs = load_inputs(scenario);
  fmt::print(
      "For shortest routes and then for congestion routing: lines an hour, metres a trip and % of AGV time "
      "blocked.\n"
      "Then the gain in %, and the CPU a trip over that of shortest routes.\n"
      "layout             stations  AGVs  slots      m2 | {0} | {0} |   gain   CPU\n",
      " lines metres blocked");
  part == "layouts" ? compare_layouts(scenario, inputs) : compare_fleets(scenario, inputs);
} catch (const std::exception& failure) {
  std::fprintf(stderr, "%s\n", failure.what());
  return 1;
}
