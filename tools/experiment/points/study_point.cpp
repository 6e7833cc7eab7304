#include "tools/experiment/points/study_point.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/engine/simulation.hpp"
#include "sim/warehouse/map_plan.hpp"
#include "tools/analysis/load_cycle.hpp"
#include "tools/experiment/points/slottings.hpp"
#include "tools/experiment/workers/digest.hpp"

namespace fishbone {
namespace {

using Settings = nlohmann::ordered_json;

/// Of what was read, not of the files, which may have changed since.
std::string digest_of_inputs(const Inputs& inputs) {
  Digest digest;
  digest.add(inputs.book);
  if (inputs.slotting) digest.add(inputs.slotting->bins);
  return digest.hex();
}

std::string exact_text(const Settings& settings) {
  const std::vector<std::uint8_t> bytes = Settings::to_cbor(settings);
  return {bytes.begin(), bytes.end()};
}

/// A map that has no text counts by its cells, paths and bays.
std::string drawing_of(const LayoutSettings& layout) {
  if (!layout.map_text.empty() || !layout.map_plan) return layout.map_text;
  const MapPlan& plan = *layout.map_plan;
  Digest digest;
  digest.add(plan.pitch_m.value_or(0));
  for (const MapPlan::Kind kind : {MapPlan::Kind::kAisle, MapPlan::Kind::kSlot, MapPlan::Kind::kBay}) {
    for (const Cell cell : plan.find(kind))
      digest.add(static_cast<int>(kind)).add(cell.x).add(cell.y).add(plan[cell].paths);
  }
  for (const BayPlan& bay : plan.bays) {
    digest.add(bay.pick_place).add(bay.is_for_refills).add(bay.places.size());
    for (const Cell cell : bay.places) digest.add(cell.x).add(cell.y);
  }
  return digest.hex();
}

// These two strike out what cannot matter. A new key thus counts until someone decides that it does not.

Settings settings_of_runs(Settings settings, const Scenario& scenario) {
  for (const char* key : {"name", "replications", "what_ifs", "study", "orders", "skus"}) settings.erase(key);
  for (const char* key : {"methods", "current"}) settings["slotting"].erase(key);
  settings["layout"]["map"] = drawing_of(scenario.layout);
  return settings;
}

Settings settings_of_slottings(Settings settings) {
  for (const char* key : {"load", "picking", "shifts", "battery", "stock", "breakdowns"}) settings.erase(key);
  settings["fleet"] = Settings(settings["fleet"].at("diameter_m"));
  const Settings control = settings["control"];
  settings["control"] = {control.at("wave_size"), control.at("mode"), control.at("open_orders"),
                         control.at("window")};
  return settings;
}

}  // namespace

std::string describe_values(const std::vector<SweptValue>& values) {
  std::string text;
  for (const SweptValue& value : values) {
    text += fmt::format("{}{}={}", text.empty() ? "" : ", ", value.key, value.text);
  }
  return text;
}

StudyPoint PointMaker::make(Scenario scenario, std::vector<SweptValue> values) {
  StudyPoint point{std::move(scenario), std::move(values)};
  try {
    with_error_places(point.scenario, [&] { complete(point); });
  } catch (const InputError& error) {
    if (point.values.empty()) throw;
    throw InputError(fmt::format("{} (at {})", error.what(), describe_values(point.values)));
  }
  return point;
}

StudyPoint PointMaker::reequipped(const StudyPoint& base, Scenario scenario, std::size_t racks) const {
  StudyPoint point = base;
  point.scenario = std::move(scenario);
  point.slotted_at = &base;
  const SimulationSettings& simulation = point.scenario.simulation;
  const Settings settings = scenario_json(point.scenario);
  if (settings.at("layout") != scenario_json(base.scenario).at("layout") ||
      simulation.battery.chargers != base.scenario.simulation.battery.chargers) {
    racks = std::max(racks, racks_to_house(*base.inputs, simulation.racks));
    point.shared_floor = std::make_shared<const SharedFloor>(
        build_floor(point.scenario.layout, simulation.floor_needs(racks)));
  }
  check_simulation(point.floor(), base.inputs->book.replayed(), simulation, registry_.policies);
  point.run_digest =
      Digest().add(base.run_digest).add(exact_text(settings_of_runs(settings, point.scenario))).hex();
  return point;
}

const Inputs& PointMaker::inputs_of(const Scenario& scenario) {
  return *read(scenario, scenario_json(scenario)).inputs;
}

OrderBook PointMaker::take_book(const StudyPoint& point) && {
  return std::move(read(point.scenario, scenario_json(point.scenario)).inputs->book);
}

const PointMaker::ReadInputs& PointMaker::read(const Scenario& scenario, const Settings& settings) {
  const std::filesystem::path& slotting =
      request_.given_slotting.empty() ? scenario.slotting.current : request_.given_slotting;
  ReadInputs& known =
      inputs_[exact_text(Settings::array({settings.at("orders"), settings.at("skus"), slotting,
                                          scenario.orders.files.empty() ? scenario.seed : 0}))];
  if (!known.inputs) {
    known.inputs =
        std::make_shared<Inputs>(load_inputs(scenario.orders, scenario.skus, scenario.seed, slotting));
    known.digest = digest_of_inputs(*known.inputs);
  }
  return known;
}

void PointMaker::complete(StudyPoint& point) {
  const Scenario& scenario = point.scenario;
  const SimulationSettings& simulation = scenario.simulation;
  require_methods(scenario.slotting, registry_.methods);
  const Settings all = scenario_json(scenario);
  const ReadInputs& known = read(scenario, all);
  const auto digest_with = [&](const Settings& settings) {
    return Digest().add(known.digest).add(exact_text(settings)).hex();
  };
  const Settings settings = settings_of_runs(all, scenario);
  point.inputs = known.inputs;
  // Long runs draw further orders, which the orders at hand do not determine.
  point.run_digest = digest_with(Settings::array({settings, all.at("orders").value("generate", Settings())}));
  point.slotting_digest = digest_with(settings_of_slottings(settings));
  digests_.push_back(point.run_digest);

  std::shared_ptr<const SharedFloor>& floor = floors_[fmt::format(
      "{} {} {}", point.slotting_digest, simulation.battery.enabled, simulation.battery.chargers)];
  if (!floor)
    floor = std::make_shared<const SharedFloor>(floor_for(scenario.layout, simulation, *point.inputs));
  point.shared_floor = floor;
  if (!request_.replay) return;
  check_simulation(point.floor(), point.inputs->book.replayed(), simulation, registry_.policies);
  const LoadCycle cycle = load_cycle(simulation.load, simulation.shifts, point.inputs->book);
  point.orders_per_working_hour = cycle.orders_per_working_hour;
  point.day = cycle.day;
}

StudyPoint only_point(const Scenario& scenario, PointMaker& maker, const CallOptions& options) {
  // Reading may take long, and this needs none.
  require_methods(scenario.slotting, options.registry.methods);
  if (options.on_input) options.on_input(maker.inputs_of(scenario).report);
  return maker.make(scenario);
}

}  // namespace fishbone
