#include "sim/warehouse/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/warehouse/error.hpp"
#include "sim/warehouse/layout_generators.hpp"
#include "sim/warehouse/map_plan.hpp"

namespace fishbone {
namespace {

// A floor for a handful of racks still needs room for its fleet to park.
constexpr std::size_t kLeastSlots = 96;
// Distances keeps four bytes for each pair of a used slot and any slot.
constexpr double kMaxDistanceEntries = 1e9;
// A 32-bit count of micrometres in that table reaches 4,294 m.
constexpr double kMaxSideM = 2000;

/// Returns the pitch of a map whose file gives its places in metres.
double drawn_pitch(const LayoutSettings& layout, const FloorNeeds& needs, double pitch) {
  if (layout.pitch_m && std::abs(*layout.pitch_m - pitch) > 1e-6) {
    throw SettingError("layout.pitch_m", fmt::format("the places of {} are {} m apart; leave this key out",
                                                     layout.map_name, pitch));
  }
  if (pitch < needs.footprint_m) {
    throw SettingError("layout.map",
                       fmt::format("its places are {} m apart, but a rack or an AGV takes {} m; "
                                   "lower racks.size_m and fleet.diameter_m",
                                   pitch, needs.footprint_m));
  }
  return pitch;
}

double pitch_of(const LayoutSettings& layout, const FloorNeeds& needs) {
  if (layout.type == LayoutType::kMap && layout.map_plan && layout.map_plan->pitch_m)
    return drawn_pitch(layout, needs, *layout.map_plan->pitch_m);
  const double pitch =
      layout.pitch_m.value_or(std::max(1.0, std::round((needs.footprint_m + 0.1) * 1e3) / 1e3));
  if (!(pitch >= needs.footprint_m)) {
    throw SettingError("layout.pitch_m", fmt::format("{} m is less than the {} m that a rack or an AGV takes",
                                                     pitch, needs.footprint_m));
  }
  return pitch;
}

std::optional<int> side_in_cells(std::optional<double> metres, double pitch, const char* key) {
  if (!metres) return std::nullopt;
  const double cells = std::floor(*metres / pitch + 1e-9);
  if (!(cells >= 1 && cells <= kMaxCellsASide && *metres <= kMaxSideM)) {
    throw SettingError(key, fmt::format("{} m is not from 1 to {} cells of {} m, and at most {} m", *metres,
                                        kMaxCellsASide, pitch, kMaxSideM));
  }
  return static_cast<int>(cells);
}

Floor generate_floor(const LayoutSettings& layout, const FloorNeeds& needs) {
  const double pitch = pitch_of(layout, needs);
  if (layout.type == LayoutType::kMap) return build_map(layout, pitch);
  if (layout.refill_stations < 0) throw SettingError("layout.refill_stations", "must be at least 0");
  if (layout.stations < 1) throw SettingError("layout.stations", "must be at least 1");
  if (layout.queue_places < 1) throw SettingError("layout.queue_places", "must be at least 1");
  const FloorRequest request{pitch, side_in_cells(layout.width_m, pitch, "layout.width_m"),
                             side_in_cells(layout.depth_m, pitch, "layout.depth_m"),
                             std::max(needs.racks, kLeastSlots), needs.chargers};
  return layout.type == LayoutType::kTraditional ? build_traditional(layout, request)
                                                 : build_fishbone(layout, request);
}

}  // namespace

int least_size(int least, int most, const std::function<bool(int)>& enough) {
  // Doubling first keeps the trials near the answer, as a trial costs its area.
  int high = least;
  while (high < most && !enough(high)) {
    least = high + 1;
    high = std::min(most, high * 2);
  }
  while (least < high) {
    const int middle = (least + high) / 2;
    if (enough(middle)) {
      high = middle;
    } else {
      least = middle + 1;
    }
  }
  return high;
}

void check_area(int width, int depth) {
  if (static_cast<std::size_t>(width) * static_cast<std::size_t>(depth) > kMaxCells) {
    throw SettingError("layout", fmt::format("a floor of {} by {} cells is over the limit of {} cells", width,
                                             depth, kMaxCells));
  }
}

Floor build_floor(const LayoutSettings& layout, const FloorNeeds& needs) {
  Floor floor = generate_floor(layout, needs);
  if (floor.slots.size() < std::max<std::size_t>(needs.racks, 1)) {
    const bool is_map = layout.type == LayoutType::kMap;
    throw SettingError(
        is_map ? "layout.map" : "layout",
        fmt::format(
            "the floor has {} slots and {} racks need one each; {}", floor.slots.size(), needs.racks,
            is_map ? "draw more, or raise racks.bins" : "raise width_m or depth_m, or leave them out"));
  }
  if (!floor.rectilinear && !floor.open_hall &&
      static_cast<double>(floor.slots.size() * needs.racks) > kMaxDistanceEntries) {
    throw SettingError("layout",
                       fmt::format("{} racks on {} slots is over the limit of {:.0f} for their product; "
                                   "only maps have this limit",
                                   needs.racks, floor.slots.size(), kMaxDistanceEntries));
  }
  return floor;
}

Point extent_of(const Floor& floor) {
  const auto span_of = [&](double Point::*axis) {
    const auto [low, high] =
        std::ranges::minmax_element(floor.nodes, {}, [&](const Node& node) { return node.at.*axis; });
    return high->at.*axis - low->at.*axis + floor.pitch_m;
  };
  return {span_of(&Point::x), span_of(&Point::y)};
}

}  // namespace fishbone
