#pragma once

#include "sim/warehouse/progress.hpp"

namespace fishbone {

/// Returns a callback that reports a stage's own progress as the part of `whole` from `from` to `to`. `whole`
/// must outlive it.
inline Progress stage_of(const Progress& whole, double from, double to) {
  if (!whole) return {};
  return [&whole, from, to](double done) { whole(from + done * (to - from)); };
}

}  // namespace fishbone
