#pragma once

#include "tools/formats/tables/limits.hpp"

namespace fishbone::limits {

inline constexpr std::size_t kSkus = 5'000'000;
inline constexpr int kBins = 10'000;
/// Days of cover may fill this many bins, and this many racks, which every kind of generated floor can hold.
inline constexpr std::size_t kStockBins = 2'000'000;
inline constexpr std::size_t kStockRacks = 100'000;
/// No floor has more slots than this.
inline constexpr int kSlots = 250'000;

}  // namespace fishbone::limits
