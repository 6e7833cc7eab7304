#include "tools/experiment/points/study_point.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/engine/simulation.hpp"
#include "sim/warehouse/map_plan.hpp"
#include "tools/analysis/load_cycle.hpp"
#include "tools/experiment/points/changed_load.hpp"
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
  for (const char* key : {"methods", "current", "file"}) settings["slotting"].erase(key);
  settings["layout"]["map"] = drawing_of(scenario.layout);
  return settings;
}

Settings settings_of_slottings(Settings settings) {
  for (const char* key : {"load", "picking", "shifts", "service", "battery", "stock", "breakdowns"})
    settings.erase(key);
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

DayPromise StudyPoint::promise() const {
  const CapacitySettings& target = scenario.study.capacity;
  DayPromise promise{target.on_time};
  if (target.cycle_time_p95_s) promise.cycle_time = Seconds(*target.cycle_time_p95_s);
  if (target.on_time) return promise;
  // The days of a file are on its own clock, which a speed-up makes faster than the run's.
  const double speedup = is_judged_on_file() ? scenario.simulation.load.speedup : 1;
  promise.day_length = target.day_h          ? Seconds(Hours(*target.day_h * speedup))
                       : is_judged_on_file() ? kDay
                                             : day;
  return promise;
}

StudyPoint PointMaker::make(Scenario scenario, std::vector<SweptValue> values) {
  return completed({std::move(scenario), std::move(values)}, 0);
}

StudyPoint PointMaker::make_on_slottings_of(const StudyPoint& base, Scenario scenario,
                                            std::vector<SweptValue> values, std::size_t racks) {
  return completed({.scenario = std::move(scenario),
                    .values = std::move(values),
                    .slotted_at = base.slotted_at != nullptr ? base.slotted_at : &base},
                   racks);
}

StudyPoint PointMaker::completed(StudyPoint point, std::size_t racks) {
  try {
    with_error_places(point.scenario, [&] { complete(point, racks); });
  } catch (const InputError& error) {
    if (point.values.empty()) throw;
    throw InputError(fmt::format("{} (at {})", error.what(), describe_values(point.values)));
  }
  return point;
}

const Inputs& PointMaker::inputs_of(const Scenario& scenario) {
  const Settings settings = scenario_json(scenario);
  return *with_load(read(scenario, settings), scenario, settings);
}

OrderBook PointMaker::take_book(const StudyPoint& point) && {
  const Settings settings = scenario_json(point.scenario);
  return std::move(with_load(read(point.scenario, settings), point.scenario, settings)->book);
}

std::shared_ptr<Inputs> PointMaker::with_load(const ReadInputs& read, const Scenario& scenario,
                                              const Settings& settings) {
  if (!is_load_changed(*read.inputs, scenario.simulation.load)) return read.inputs;
  Settings decisive = Settings::array({settings.at("load")});
  if (scenario.simulation.load.within_shifts)
    decisive.insert(decisive.end(), {settings.at("shifts"), settings.at("service")});
  std::shared_ptr<Inputs>& changed = with_changed_load_[read.digest + exact_text(decisive)];
  if (!changed) {
    auto inputs = std::make_shared<Inputs>(*read.inputs);
    change_load(*inputs, scenario.simulation);
    changed = std::move(inputs);
  }
  return changed;
}

const PointMaker::ReadInputs& PointMaker::read(const Scenario& scenario, const Settings& settings) {
  const std::filesystem::path& slotting =
      request_.given_slotting.empty() ? scenario.slotting.file_to_read() : request_.given_slotting;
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

void PointMaker::find_floor(StudyPoint& point, const Settings& settings, std::size_t racks) {
  const LayoutSettings& layout = point.scenario.layout;
  const SimulationSettings& simulation = point.scenario.simulation;
  const FloorNeeds needs =
      simulation.floor_needs(std::max(racks, racks_to_house(*point.inputs, simulation.racks)));
  const StudyPoint* base = point.slotted_at;
  if (base != nullptr && settings.at("layout") == scenario_json(base->scenario).at("layout") &&
      needs.chargers == base->scenario.simulation.floor_needs(0).chargers) {
    point.shared_floor = base->shared_floor;
    return;
  }
  std::shared_ptr<const SharedFloor>& floor =
      floors_[Digest().add(point.slotting_digest).add(exact_text(settings.at("layout"))).add(needs).hex()];
  if (!floor) {
    // A slotting that is carried over need not fit the floor as it was written.
    floor = std::make_shared<const SharedFloor>(
        base != nullptr ? build_floor(layout, needs) : floor_for(layout, simulation, *point.inputs));
  }
  point.shared_floor = floor;
}

void PointMaker::complete(StudyPoint& point, std::size_t racks) {
  const Scenario& scenario = point.scenario;
  const SimulationSettings& simulation = scenario.simulation;
  require_methods(scenario.slotting, registry_.methods);
  const Settings all = scenario_json(scenario);
  const ReadInputs& known = read(scenario, all);
  point.inputs = with_load(known, scenario, all);
  const Settings settings = settings_of_runs(all, scenario);
  point.slotting_digest =
      point.slotted_at != nullptr
          ? point.slotted_at->slotting_digest
          : Digest().add(known.digest).add(exact_text(settings_of_slottings(settings))).hex();
  // Long runs draw further orders, which the orders at hand do not determine.
  point.run_digest =
      Digest()
          .add(point.slotting_digest)
          .add(exact_text(Settings::array({settings, all.at("orders").value("generate", Settings())})))
          .hex();
  digests_.push_back(point.run_digest);
  find_floor(point, settings, racks);
  if (!request_.replay) return;
  const OrderBook& book = point.inputs->book;
  check_simulation(point.floor(), point.is_judged_on_file() ? book.whole_load() : book.replayed(), simulation,
                   registry_.policies);
  const LoadCycle cycle = load_cycle(simulation.load, simulation.shifts, book);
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
