// Sets planned mode against every pooled setting, and the forecast against the replay, on both layouts and
// from 4 AGVs to saturation. Usage: bench_control SCENARIO [KEY=VALUE...]
// The slotting is that of the scenario's last method. Each figure is from one replay of the holdout.

#include <fmt/format.h>

#include <thread>

#include "tools/experiment/points/slottings.hpp"
#include "tools/experiment/replay/replay_forecast.hpp"
#include "tools/experiment/workers/message.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace fishbone {
namespace {

struct Trial {
  MeasureValues measured;
  Forecast forecast;
  double replay_cpu_s = 0;
  double forecast_cpu_s = 0;

  double operator[](MeasureId measure) const { return measured[measure].value(); }
  double cpu_s_a_trip() const { return replay_cpu_s / (*this)[MeasureId::kRackMoves]; }
};

/// Planned mode comes first, and then pooled mode with its default policies.
std::vector<ControlSettings> controls_from(ControlSettings control) {
  control.mode = Mode::kPlanned;
  std::vector<ControlSettings> controls{control};
  control.mode = Mode::kPooled;
  for (const char* rack_return : {"own_slot", "nearest_free"}) {
    for (const char* rack : {"most_lines", "oldest_order"}) {
      for (const char* order : {"first_come", "best_match"}) {
        std::tie(control.order_policy, control.rack_policy, control.return_policy) =
            std::tuple(order, rack, rack_return);
        controls.push_back(control);
      }
    }
  }
  return controls;
}

std::vector<Trial> try_controls(const Replication& site) {
  std::vector<WorkerJob> jobs;
  for (const ControlSettings& control : controls_from(site.settings.control)) {
    jobs.push_back({"a replay", [&site, control](const Progress& /*progress*/) {
                      SimulationSettings settings = site.settings;
                      settings.control = control;
                      const Replication replay{site.distances, site.catalogue, site.orders,
                                               site.slotting,  settings,       site.seed};
                      Trial trial{simulate(replay).values};
                      trial.replay_cpu_s = process_cpu_seconds();
                      trial.forecast = forecast_of(replay).value();
                      trial.forecast_cpu_s = process_cpu_seconds() - trial.replay_cpu_s;
                      return packed(trial);
                    }});
  }
  std::vector<Trial> trials;
  for (const std::string& answer :
       run_in_workers(jobs, static_cast<int>(std::thread::hardware_concurrency())))
    trials.push_back(unpacked_as<Trial>(answer));
  return trials;
}

double percent_more(double value, double base) {
  return 100 * (value / base - 1);
}

std::string forecast_errors(const Trial& trial) {
  using enum MeasureId;
  return fmt::format("{:+6.1f} {:+6.1f} {:+6.1f} {:+6.1f} {:5.2f}",
                     percent_more(trial.forecast.station_visits, trial[kStationVisits]),
                     percent_more(trial.forecast.rack_moves, trial[kRackMoves]),
                     percent_more(trial.forecast.distance.metres(), trial[kDistance]),
                     percent_more(trial.forecast.orders_per_hour.value(), trial[kOrdersPerHour]),
                     trial.forecast_cpu_s / trial.replay_cpu_s);
}

void compare_on(const Scenario& scenario, const Inputs& inputs, const char* layout) {
  using enum MeasureId;
  SimulationSettings settings = scenario.simulation;
  const Floor floor = floor_for(scenario.layout, settings, inputs);
  const Distances distances(floor);
  const PolicyRegistry policies = PolicyRegistry::built_in();
  const SlottingProblem problem =
      slotting_problem(inputs.book.catalogue, inputs.book.history(), distances, scenario, policies);
  const Slotting slotting =
      make_slotting(slotting_names(scenario.slotting).back(), {problem, scenario.slotting, scenario.seed},
                    inputs, MethodRegistry::built_in())
          .slotting;
  const Replication site{distances, inputs.book.catalogue, inputs.book.replayed(), slotting,
                         settings,  scenario.seed};
  const auto best_pooled = [](const std::vector<Trial>& trials, MeasureId measure, auto is_better) {
    return std::ranges::min(std::span(trials).subspan(1), is_better,
                            [&](const Trial& trial) { return trial[measure]; })[measure];
  };
  for (const int agvs : {4, 8, 16, 32, 64}) {
    settings.fleet.agvs = agvs;
    settings.load = {};
    const std::vector<Trial> full = try_controls(site);
    const double pooled_rate = best_pooled(full, kOrdersPerHour, std::greater{});
    settings.load = {.arrivals = Arrivals::kPoisson, .orders_per_hour = 0.7 * pooled_rate};
    const std::vector<Trial> light = try_controls(site);
    fmt::print("{:12} {:4} {:7.0f} {:+6.1f} {:+6.1f} {:5.2f} | {} | {}\n", layout, agvs,
               full[0][kLinesPerHour], percent_more(full[0][kOrdersPerHour], pooled_rate),
               percent_more(light[0][kCycleTimeP95], best_pooled(light, kCycleTimeP95, std::less{})),
               full[0].cpu_s_a_trip() / full[1].cpu_s_a_trip(), forecast_errors(full[0]),
               forecast_errors(full[1]));
    std::fflush(stdout);
  }
}

}  // namespace
}  // namespace fishbone

int main(int argc, char** argv) try {
  using namespace fishbone;
  if (argc < 2) throw std::runtime_error("Usage: bench_control SCENARIO [KEY=VALUE...]");
  const Scenario scenario = load_scenario(argv[1], {argv + 2, argv + argc});
  const Inputs inputs = load_inputs(scenario);
  fmt::print(
      "Planned mode: lines an hour; % more than the best pooled setting in rate, and in the 95th percentile "
      "of the\n"
      "cycle time at 70% of that setting's rate; CPU a trip over pooled mode's. Then the forecast's errors "
      "in %,\n"
      "and its CPU over the replay's, for planned and for pooled mode.\n"
      "layout       AGVs   lines   rate    p95   CPU | {0} | {0}\n",
      "visits  moves metres   rate   CPU");
  for (const char* layout : {"fishbone", "traditional"})
    compare_on(with_overrides(scenario, {fmt::format("layout.type={}", layout)}), inputs, layout);
} catch (const std::exception& failure) {
  std::fprintf(stderr, "%s\n", failure.what());
  return 1;
}
