#include <fmt/format.h>

#include <array>

#include "tools/output/headline.hpp"
#include "tools/output/output.hpp"

namespace fishbone {
namespace {

const char* mode_name(Mode mode) {
  constexpr std::array kNames{"tours", "pooled", "planned"};
  return kNames.at(static_cast<std::size_t>(mode));
}

std::string describe_site(const Floor& floor, const SimulationSettings& settings) {
  const std::size_t refilling = floor.refill_stations.size();
  return fmt::format("{}, {}{}, {}; {}, collisions {}\n", counted(floor.slots.size(), "slot"),
                     counted(floor.stations.size(), "station"),
                     refilling > 0 ? ", " + counted(refilling, "refill station") : "",
                     counted(settings.fleet.agvs, "AGV"), mode_name(settings.control.mode),
                     settings.control.collisions == Collisions::kAvoid ? "avoided" : "ignored");
}

}  // namespace

std::string result_text(const RunResult& run) {
  const InputReport& input = run.input;
  std::string text = fmt::format("{}: {} ({} held out), {}, {}\n", run.scenario.name,
                                 counted(input.orders, "order"), counted(input.orders - input.history_orders),
                                 counted(input.skus, "SKU"), counted(input.lines, "line"));
  text += describe_site(run.floor, run.scenario.simulation);
  return text + headline_text(headline_of(run));
}

std::string result_text(const CheckResult& check, const Scenario& scenario) {
  const Point size = extent_of(check.floor);
  std::string text = describe_site(check.floor, scenario.simulation);
  text += fmt::format("With its roads and bays the floor takes {:g} by {:g} m.\n", size.x, size.y);
  for (const std::string& note : check.floor.notes) text += note + '\n';
  if (!check.study_pieces) return text;
  return fmt::format("{}The study has {}.\n", text,
                     counted(*check.study_pieces, scenario.study.capacity.has_target() ? "question" : "run"));
}

}  // namespace fishbone
