#pragma once

#include "tools/formats/tables/limits.hpp"

namespace fishbone::limits {

inline constexpr std::size_t kSkus = 5'000'000;
inline constexpr int kBins = 10'000;
/// No floor has more slots than this.
inline constexpr int kSlots = 250'000;

}  // namespace fishbone::limits
