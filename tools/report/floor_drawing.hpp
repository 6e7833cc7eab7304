#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "sim/warehouse/floor.hpp"

namespace fishbone {

/// x1, y1, x2, y2.
using Segment = std::array<double, 4>;

/// What is drawn of a floor, on the page and as SVG, in metres.
struct FloorDrawing {
  double pitch_m = 1;
  double rack_m = 0.9;
  /// Left, bottom, right, top.
  Segment bounds{};
  IdVector<SlotId, Slot> slots;
  std::vector<Segment> roads;
  /// The strokes of the arrowheads on one-way roads.
  std::vector<Segment> arrows;
  /// The places of all bays, and those of them where racks are served.
  std::vector<Point> bay_places;
  std::vector<Point> pick_places;
  /// Beside each pick place, off the road.
  std::vector<Point> pickers;
  std::vector<Point> refillers;
  std::vector<Point> chargers;
  Point home;
  bool has_driving_order = true;
};

/// From floor.json. Throws InputError.
FloorDrawing read_floor_drawing(const std::filesystem::path& folder, double rack_m);

struct DrawnRack {
  SlotId slot;
  /// From 0 for never visited to 1 for the most visited.
  double heat = 0;
};

/// A figure for papers, to scale, with a scale bar. `caption` is ours, not a user's, and is not escaped.
std::string floor_svg(const FloorDrawing& floor, const std::vector<DrawnRack>& racks,
                      const std::string& caption);
/// The same for the floor alone.
std::string floor_svg(const FloorDrawing& floor);
/// The floor with the places of its bays marked, to check how a map was read.
std::string floor_with_bays_svg(const FloorDrawing& floor);

}  // namespace fishbone
