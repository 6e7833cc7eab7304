#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "sim/warehouse/layout.hpp"

// The generators behind build_floor, which has checked the settings they share.
namespace fishbone {

inline constexpr int kMaxCellsASide = 2000;
inline constexpr std::size_t kMaxCells = 250'000;

struct FloorRequest {
  double pitch_m = 1;
  /// The sides are in lattice cells. Each is empty unless the user stated it.
  std::optional<int> width;
  std::optional<int> depth;
  /// A side that is not stated grows until the floor holds this many slots.
  std::size_t slots = 1;
  int chargers = 0;
};

/// Returns the least size from `least` to `most` that is `enough`, or `most` if none is.
int least_size(int least, int most, const std::function<bool(int)>& enough);
/// Throws SettingError if the storage area has more than kMaxCells cells.
void check_area(int width, int depth);

/// This also builds the flying V, which differs only in the direction of some aisles.
Floor build_fishbone(const LayoutSettings& layout, const FloorRequest& request);
Floor build_traditional(const LayoutSettings& layout, const FloorRequest& request);
Floor build_map(const LayoutSettings& layout, double pitch_m);

}  // namespace fishbone
