#pragma once

#include "tools/formats/orders/limits.hpp"

namespace fishbone::limits {

inline constexpr std::size_t kScenarioBytes = kMebibyte;
inline constexpr std::size_t kYamlDepth = 16;
/// With aliases expanded.
inline constexpr std::size_t kYamlValues = 100'000;
inline constexpr std::size_t kSweepPoints = 10'000;
inline constexpr std::size_t kDesigns = 1000;
inline constexpr int kAgvs = 10'000;
inline constexpr int kChargers = 1000;

}  // namespace fishbone::limits
