#include "tools/experiment/points/carried_over.hpp"

#include <algorithm>
#include <map>

#include "tools/experiment/errors.hpp"

namespace fishbone {

Slotting carried_over(Slotting slotting, const Floor& from, const Floor& to) {
  if (slotting.racks.size() > to.slots.size())
    throw RunError(
        "a slotting has more racks than the floor that it is to stand on has slots; state racks.count");
  std::map<std::pair<double, double>, SlotId> free;
  for (const SlotId slot : to.slots.ids()) free[{to.slots[slot].at.x, to.slots[slot].at.y}] = slot;
  std::vector<Rack*> displaced;
  for (Rack& rack : slotting.racks) {
    const Point at = from.slots[rack.slot].at;
    if (const auto same = free.extract({at.x, at.y})) {
      rack.slot = same.mapped();
    } else {
      displaced.push_back(&rack);
    }
  }
  std::vector<SlotId> left;
  left.reserve(free.size());
  for (const auto& [place, slot] : free) left.push_back(slot);
  for (Rack* rack : displaced) {
    const Point at = from.slots[rack->slot].at;
    const auto nearest = std::ranges::min_element(
        left, {}, [&](SlotId slot) { return rectilinear_metres(at, to.slots[slot].at); });
    rack->slot = *nearest;
    left.erase(nearest);
  }
  return slotting;
}

}  // namespace fishbone
