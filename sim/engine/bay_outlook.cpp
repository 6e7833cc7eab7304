#include "sim/engine/bay_outlook.hpp"

#include <algorithm>
#include <vector>

namespace fishbone {

Seconds BayOutlook::best_arrival(Seconds now) const {
  // Coming too early costs a drive back to the slot, and coming too late only a short wait of the picker.
  constexpr double kShareOfSlack = 0.7;
  // Picks may run late, and orders that open meanwhile add lines to the racks ahead.
  constexpr double kLeastMargin = 0.15;
  return place + std::max(kShareOfSlack * (runs_dry - place), kLeastMargin * (place - now));
}

BayOutlook outlook_of(std::span<const RackAhead> ahead, std::size_t placed, std::size_t places, Seconds now,
                      const std::function<Seconds(RackId, Seconds)>& visit_end) {
  BayOutlook outlook{kNever, kNever, now};
  std::vector<RackAhead> with_place(ahead.begin(), ahead.begin() + static_cast<std::ptrdiff_t>(placed));
  while (true) {
    while (with_place.size() < places && placed < ahead.size()) with_place.push_back(ahead[placed++]);
    if (with_place.size() < places) outlook.place = std::min(outlook.place, outlook.runs_dry);
    if (with_place.empty()) return outlook;
    const auto next = std::ranges::min_element(with_place, {}, &RackAhead::arrival);
    outlook.runs_dry = visit_end(next->rack, std::max(outlook.runs_dry, next->arrival));
    outlook.next_change = std::min(outlook.next_change, outlook.runs_dry);
    with_place.erase(next);
  }
}

}  // namespace fishbone
