#include "tools/experiment/study/study_point.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/engine/simulation.hpp"
#include "sim/warehouse/map_plan.hpp"
#include "tools/experiment/run/slottings.hpp"
#include "tools/experiment/workers/digest.hpp"

namespace fishbone {
namespace {

using Settings = nlohmann::ordered_json;

void add_orders_to(Digest& digest, const OrderBook& book) {
  digest.add(book.catalogue.size()).add(book.orders.size()).add(book.history_count);
  for (const Sku& sku : book.catalogue) {
    digest.add(sku.code).add(sku.bins).add(sku.volume.value_or(-1)).add(sku.pinned_slot.index());
  }
  for (const Order& order : book.orders) {
    digest.add(order.time.value_or(kNever).count()).add(order.lines.size());
    for (const OrderLine& line : order.lines) digest.add(line.sku.index()).add(line.quantity);
  }
}

/// Of what was read, not of the files, which may have changed since.
std::string digest_of_inputs(const Inputs& inputs) {
  Digest digest;
  add_orders_to(digest, inputs.book);
  if (!inputs.slotting) return digest.hex();
  for (const SlottingFile::Bin& bin : inputs.slotting->bins) {
    const SlottingFile::Address address = bin.address.value_or(SlottingFile::Address{0, 0, 0});
    digest.add(bin.sku).add(bin.rack).add(bin.slot.index());
    digest.add(address.zone).add(address.aisle).add(address.position);
    if (bin.at) digest.add(bin.at->x).add(bin.at->y);
  }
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

Settings settings_of_runs(const Scenario& scenario) {
  Settings settings = scenario_json(scenario);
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

PointMaker::PointMaker(const Registry& registry)
    : registry_(registry),
      program_digest_(Digest().add_file("/proc/self/exe").add(registry.revision).hex()) {}

StudyPoint PointMaker::make(Scenario scenario, std::vector<SweptValue> values) {
  StudyPoint point{std::move(scenario), std::move(values)};
  try {
    with_error_places(point.scenario, [&] { complete(point); });
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} (at {})", error.what(), describe_values(point.values)));
  }
  return point;
}

const PointMaker::ReadInputs& PointMaker::read(const Scenario& scenario) {
  Settings settings = scenario_json(scenario);
  const std::string source =
      exact_text(Settings::array({settings["orders"], settings["skus"], scenario.slotting.current,
                                  scenario.orders.files.empty() ? scenario.seed : 0}));
  ReadInputs& known = inputs_[source];
  if (!known.inputs) {
    known.inputs = std::make_shared<const Inputs>(
        load_inputs(scenario.orders, scenario.skus, scenario.seed, scenario.slotting.current));
    known.digest = digest_of_inputs(*known.inputs);
  }
  return known;
}

void PointMaker::complete(StudyPoint& point) {
  const Scenario& scenario = point.scenario;
  require_methods(scenario.slotting, registry_.methods);
  const ReadInputs& known = read(scenario);
  const auto digest_with = [&](const Settings& settings) {
    return Digest().add(program_digest_).add(known.digest).add(exact_text(settings)).hex();
  };
  const Settings settings = settings_of_runs(scenario);
  point.inputs = known.inputs;
  contents_.push_back(Digest().add(known.digest).add(exact_text(settings)).hex());
  // Long runs draw further orders, which the orders at hand do not determine.
  point.run_digest = digest_with(Settings::array({settings, scenario_json(scenario)["orders"]["generate"]}));
  point.slotting_digest = digest_with(settings_of_slottings(settings));

  const BatterySettings& battery = scenario.simulation.battery;
  std::shared_ptr<const Floor>& floor =
      floors_[fmt::format("{} {} {}", point.slotting_digest, battery.enabled, battery.chargers)];
  if (!floor)
    floor = std::make_shared<const Floor>(floor_for(scenario.layout, scenario.simulation, *known.inputs));
  point.floor = floor;
  check_simulation(*floor, known.inputs->book.replayed(), scenario.simulation, registry_.policies);
}

}  // namespace fishbone
