#include "sim/stats/trace.hpp"

#include <array>

namespace fishbone {

std::string_view event_name(TraceEvent event) {
  constexpr std::array<std::string_view, 11> kNames{"move",     "lift",    "drop",     "pick",
                                                    "refill",   "blocked", "queued",   "idle",
                                                    "charging", "broken",  "part_pick"};
  return kNames.at(static_cast<std::size_t>(event));
}

}  // namespace fishbone
