#include <algorithm>

#include "tools/formats/csv_writer.hpp"
#include "tools/formats/slotting_csv.hpp"

namespace fishbone {

void write_slotting(std::ostream& out, const Slotting& slotting, const Catalogue& catalogue,
                    const Floor& floor) {
  const bool has_stock = has_stock_on_hand(slotting);
  CsvWriter csv(out);
  for (const char* name : {"sku", "rack", "slot", "zone", "aisle", "position"}) csv.text(name);
  if (has_stock) csv.text("quantity");
  csv.end_row();
  for (const RackId id : slotting.racks.ids()) {
    const Rack& rack = slotting.racks[id];
    const Slot& slot = floor.slots[rack.slot];
    for (const SkuId sku : rack.bins) {
      csv.text(catalogue[sku].code).number(id.index()).number(rack.slot.index());
      csv.number(slot.zone).number(slot.aisle).number(slot.position);
      if (const std::optional<double> units = rack.units_on_hand(sku)) {
        csv.number(*units / static_cast<double>(std::ranges::count(rack.bins, sku)));
      } else if (has_stock) {
        csv.empty();
      }
      csv.end_row();
    }
  }
}

}  // namespace fishbone
