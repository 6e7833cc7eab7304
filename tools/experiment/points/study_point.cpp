#include "tools/experiment/points/study_point.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/engine/simulation.hpp"
#include "sim/warehouse/map_plan.hpp"
#include "tools/analysis/load_cycle.hpp"
#include "tools/experiment/points/changed_load.hpp"
#include "tools/experiment/points/slottings.hpp"
#include "tools/experiment/replay/rate_meter.hpp"
#include "tools/experiment/workers/digest.hpp"
#include "tools/formats/orders/stock_cover.hpp"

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
  for (const char* key : {"methods", "current", "file", "columns"}) settings["slotting"].erase(key);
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

StudyPoint StudyPoint::with_fresh_seeds() const {
  StudyPoint fresh = *this;
  fresh.first_stream += std::size_t{1} << 20;
  fresh.run_digest = Digest().add(run_digest).add(fresh.first_stream).hex();
  return fresh;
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

Scenario PointMaker::settled(Scenario scenario) {
  if (!reads_slotting(scenario)) return scenario;
  int& bins = scenario.simulation.racks.bins;
  bins = read(scenario, scenario_json(scenario)).inputs->bins_of_slotting.value_or(bins);
  return scenario;
}

const Inputs& PointMaker::inputs_of(const Scenario& scenario) {
  const Scenario whole = settled(scenario);
  return *prepared(whole, scenario_json(whole)).inputs;
}

OrderBook PointMaker::take_book(const StudyPoint& point) && {
  return std::move(prepared(point.scenario, scenario_json(point.scenario)).inputs->book);
}

const PointMaker::ReadInputs& PointMaker::prepared(const Scenario& scenario, const Settings& settings) {
  const ReadInputs& as_read = read(scenario, settings);
  const bool changes_load = is_load_changed(*as_read.inputs, scenario.simulation.load);
  const std::optional<StockCover> cover = stock_cover_of(scenario);
  if (!changes_load && !cover) return as_read;
  Settings decisive = Settings::array({settings.at("load")});
  if (scenario.simulation.load.within_shifts)
    decisive.insert(decisive.end(), {settings.at("shifts"), settings.at("service")});
  ReadInputs& known = prepared_[Digest().add(as_read.source).add(exact_text(decisive)).add(cover).hex()];
  if (!known.inputs) {
    auto inputs = std::make_shared<Inputs>(*as_read.inputs);
    if (changes_load) change_load(*inputs, scenario.simulation);
    if (cover) size_stock(inputs->book, *cover, inputs->report);
    known.digest = cover ? Digest().add(as_read.digest).add(inputs->book.catalogue).hex() : as_read.digest;
    known.inputs = std::move(inputs);
  }
  return known;
}

const PointMaker::ReadInputs& PointMaker::read(const Scenario& scenario, const Settings& settings) {
  const SimulationSettings& simulation = scenario.simulation;
  Digest source;
  source.add(exact_text(Settings::array({settings.at("orders"), settings.at("skus")})));
  source.add(scenario.orders.files.empty() ? scenario.seed : 0);
  if (!scenario.skus.file.empty()) source.add(scenario.bins());
  if (reads_slotting(scenario)) {
    source.add(scenario.slotting.file.string())
        .add(scenario.slotting.current.string())
        .add(scenario.slotting_columns);
    source.add(scenario.places.contains("racks.bins")).add(simulation.racks.copy_bins);
    source.add(simulation.stock.units_per_bin).add(simulation.stock.reorder_below);
  }
  ReadInputs& known = inputs_[source.hex()];
  if (!known.inputs) {
    known.inputs = std::make_shared<Inputs>(load_inputs(scenario, request_.given_slotting));
    known.digest = digest_of_inputs(*known.inputs);
    known.source = source.hex();
  }
  return known;
}

void PointMaker::find_floor(StudyPoint& point, const Settings& settings, std::size_t racks) {
  const LayoutSettings& layout = point.scenario.layout;
  const SimulationSettings& simulation = point.scenario.simulation;
  const StudyPoint* base = point.slotted_at;
  const StudyPoint& slotted = base != nullptr ? *base : point;
  const FloorNeeds needs = simulation.floor_needs(
      std::max(racks, racks_to_house(*slotted.inputs, slotted.scenario.simulation.racks)));
  if (base != nullptr && settings.at("layout") == scenario_json(base->scenario).at("layout") &&
      needs.chargers == base->scenario.simulation.floor_needs(0).chargers) {
    point.shared_floor = base->shared_floor;
    return;
  }
  std::shared_ptr<const SharedFloor>& floor =
      floors_[Digest().add(exact_text(settings.at("layout"))).add(needs).hex()];
  if (!floor) floor = std::make_shared<const SharedFloor>(build_floor(layout, needs));
  // A slotting that is carried over need not fit the floor as it was written.
  if (base == nullptr) check_inputs_fit(*point.inputs, floor->floor(), simulation.racks);
  point.shared_floor = floor;
}

void PointMaker::complete(StudyPoint& point, std::size_t racks) {
  const Scenario& scenario = point.scenario;
  const SimulationSettings& simulation = scenario.simulation;
  require_methods(scenario.slotting, registry_.methods);
  point.scenario = settled(scenario);
  const Settings all = scenario_json(scenario);
  const ReadInputs& known = prepared(scenario, all);
  point.inputs = known.inputs;
  const Settings settings = settings_of_runs(all, scenario);
  point.slotting_digest =
      point.slotted_at != nullptr
          ? point.slotted_at->slotting_digest
          : Digest().add(known.digest).add(exact_text(settings_of_slottings(settings))).hex();
  // Long runs draw further orders, which the orders at hand do not determine.
  point.run_digest =
      Digest()
          .add(point.slotting_digest)
          .add(known.digest)
          .add(scenario.orders.max_line_units)
          .add(exact_text(Settings::array({settings, all.at("orders").value("generate", Settings())})))
          .hex();
  if (point.slotted_at == nullptr && scenario.slotting.objective == Goal::kRate) {
    Scenario scoring = scenario;
    scoring.simulation = settings_for_scoring(simulation);
    point.site_digest = Digest().add(exact_text(settings_of_runs(scenario_json(scoring), scoring))).hex();
  }
  digests_.push_back(point.run_digest);
  find_floor(point, settings, racks);
  if (ControlSettings& control = point.scenario.simulation.control; control.auto_window)
    control.window = ControlSettings::window_for(point.floor().stations.size());
  if (!request_.replay) return;
  const OrderBook& book = point.inputs->book;
  check_simulation(point.floor(), point.is_judged_on_file() ? book.whole_load() : book.replayed(), simulation,
                   registry_.policies, book.catalogue);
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
