#include <fmt/format.h>

#include <algorithm>

#include "sim/warehouse/layout_generators.hpp"
#include "sim/warehouse/map_grid.hpp"
#include "sim/warehouse/map_plan.hpp"

namespace fishbone {
namespace {

using Kind = MapPlan::Kind;

// Each station has a table of distances to all slots and to all other stations.
constexpr std::size_t kMostStations = 1000;

void check_station_count(MapPlan& plan) {
  if (plan.bays.size() > kMostStations) {
    plan.faults.push_back(
        {{}, fmt::format("the map has {} stations, over the limit of {}", plan.bays.size(), kMostStations)});
  } else if (!plan.has_unread_cells && std::ranges::all_of(plan.bays, &BayPlan::is_for_refills)) {
    plan.faults.push_back(
        {{},
         "the map has no station for picking; in a grid, mark one with S or name its mark in layout.legend"});
  }
}

void note_missing_places(MapPlan& plan, bool has_tried_to_derive_queues) {
  const auto note = [&](const char* lack, auto has_it, const std::string& consequence) {
    if (const auto count = std::ranges::count_if(plan.bays, has_it); count > 0)
      plan.notes.push_back(
          fmt::format("Stations with {}: {} of {}. {}", lack, count, plan.bays.size(), consequence));
  };
  note(
      "no queue", [](const BayPlan& bay) { return bay.pick_place == 0; },
      fmt::format(
          "A rack sets off for one only once the rack before has left, so its picker waits through every "
          "drive. {}",
          has_tried_to_derive_queues
              ? "No queue could be derived there, as each aisle cell beside them is their only way out or is "
                "needed to reach something else. Draw the queues."
              : "Draw queues, or set layout.derived_queue_places."));
  note(
      "a queue of one cell", [](const BayPlan& bay) { return bay.pick_place == 1; },
      "No rack may wait on the first cell of a queue, so they hold one rack at a time.");
  note(
      "no exit drawn", [](const BayPlan& bay) { return bay.pick_place + 1 == bay.places.size(); },
      "Their exits were derived: racks drive from the pick place straight into the aisle.");
}

void draw_slot(const MapPlan& plan, Cell cell, FloorBuilder& builder) {
  builder.unlinked_slot({.cell = cell, .aisle = cell.x + 1, .position = cell.y + 1});
  for (const Cell aisle : plan.aisles_out_of(cell)) builder.link(cell.point(), aisle.point(), Way::kSlot);
  for (const Cell aisle : plan.aisles_into(cell)) builder.link(aisle.point(), cell.point(), Way::kSlot);
  for (const Cell step : kSteps) {
    if (plan.kind(cell + step) == Kind::kSlot && plan.leads(cell, cell + step))
      builder.link(cell.point(), (cell + step).point(), Way::kOpen);
  }
}

void draw_bay(const MapPlan& plan, const BayPlan& bay, FloorBuilder& builder) {
  const NodeId exit = builder.bay(bay);
  for (const Cell entry : {bay.places.front(), bay.places[bay.short_cut]}) {
    for (const Cell aisle : plan.aisles_into(entry)) builder.link(aisle.point(), entry.point(), Way::kLine);
  }
  for (const Cell aisle : plan.aisles_out_of(bay.places.back()))
    builder.link(exit, builder.node(aisle.point()), Way::kLine);
}

}  // namespace

Floor build_map(const LayoutSettings& layout, double pitch_m) {
  MapPlan plan = layout.map_plan ? *layout.map_plan : plan_of(MapGrid(layout.map_text, layout.map_name));
  check_station_count(plan);
  const std::vector<bool> is_main_aisle = check_ways(plan);
  refuse_faults(plan.faults, layout.map_name);
  derive_queues(plan, is_main_aisle, layout.derived_queue_places);
  note_missing_places(plan, layout.derived_queue_places > 0);

  FloorBuilder builder(pitch_m);
  for (const Cell cell : plan.find(Kind::kAisle)) {
    for (const Cell next : plan.aisles_out_of(cell)) builder.link(cell.point(), next.point(), Way::kAisle);
  }
  for (const Cell cell : plan.find(Kind::kSlot)) draw_slot(plan, cell, builder);
  for (const BayPlan& bay : plan.bays) draw_bay(plan, bay, builder);
  for (const Cell cell : plan.find(Kind::kCharger)) {
    const std::vector<Cell> aisles = plan.aisles_into(cell);
    builder.charger(
        cell, *std::ranges::find_if(aisles, [&](Cell aisle) { return is_main_aisle[plan.index(aisle)]; }));
  }
  Floor floor = builder.finish(plan.home.value());
  floor.has_driving_order = false;
  floor.notes = std::move(plan.notes);
  return floor;
}

}  // namespace fishbone
