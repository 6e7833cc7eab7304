#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "tools/output/headline.hpp"
#include "tools/output/output.hpp"

namespace fishbone {
namespace {

std::string describe_site(const Floor& floor, const Scenario& scenario) {
  const SimulationSettings& settings = scenario.simulation;
  const std::size_t refilling = floor.refill_stations.size();
  return fmt::format("{}, {}{}, {}; {}, collisions {}\n", counted(floor.slots.size(), "slot"),
                     counted(floor.stations.size(), "station"),
                     refilling > 0 ? ", " + counted(refilling, "refill station") : "",
                     counted(settings.fleet.agvs, "AGV"),
                     scenario_json(scenario).at("control").at("mode").get<std::string>(),
                     settings.control.collisions == Collisions::kAvoid ? "avoided" : "ignored");
}

}  // namespace

std::string result_text(const RunResult& run) {
  const InputReport& input = run.input;
  std::string text = fmt::format("{}: {} ({} held out), {}, {}\n", run.scenario.name,
                                 counted(input.orders, "order"), counted(input.orders - input.history_orders),
                                 counted(input.skus, "SKU"), counted(input.lines, "line"));
  text += describe_site(run.floor, run.scenario);
  return text + Headline(run).text();
}

std::string result_text(const CheckResult& check, const Scenario& scenario) {
  const Point size = extent_of(check.floor);
  std::string text = describe_site(check.floor, scenario);
  text += fmt::format("With its roads and bays the floor takes {:g} by {:g} m.\n", size.x, size.y);
  for (const std::string& note : check.floor.notes) text += note + '\n';
  if (!check.study_pieces) return text;
  const char* piece = scenario.study.capacity.has_target() ? "question" : "run";
  return fmt::format("{}The study has {}.\n", text,
                     counted(*check.study_pieces, scenario.study.choose.empty() ? piece : "design"));
}

}  // namespace fishbone
