#pragma once

#include "sim/warehouse/progress.hpp"

namespace fishbone {

/// Reports a stage's own progress as the part of `whole` from `from` to `to`.
inline Progress stage_of(const Progress& whole, double from, double to) {
  if (!whole) return {};
  return [&whole, from, to](double done) { whole(from + done * (to - from)); };
}

}  // namespace fishbone
