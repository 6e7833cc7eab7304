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
  /// In lattice cells, where the user stated them.
  std::optional<int> width;
  std::optional<int> depth;
  /// What a side that is not stated grows to hold.
  std::size_t slots = 1;
  int chargers = 0;
};

/// The least size from `least` to `most` that is `enough`, or `most` if none is.
int least_size(int least, int most, const std::function<bool(int)>& enough);
/// Throws if the storage area is over the limit.
void check_area(int width, int depth);

Floor build_fishbone(const LayoutSettings& layout, const FloorRequest& request);
Floor build_traditional(const LayoutSettings& layout, const FloorRequest& request);
Floor build_map(const LayoutSettings& layout, double pitch_m);

}  // namespace fishbone
