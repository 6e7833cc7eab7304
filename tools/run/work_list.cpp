#include "tools/run/work_list.hpp"

#include "tools/formats/csv_writer.hpp"

namespace fishbone {

std::vector<WorkListPoint> work_list_curve(const Reslotted& work, Slotting current, const OrderBook& book,
                                           const Distances& distances, int wave_size) {
  constexpr std::size_t kParts = 20;
  const auto on_holdout = [&] {
    return evaluate(current, book.catalogue, book.holdout(), distances, wave_size);
  };
  std::vector<WorkListPoint> curve{{0, work.before, on_holdout()}};
  std::size_t relocations = 0;
  const std::size_t steps = work.steps.size();
  for (std::size_t step = 0; step < steps; ++step) {
    apply_step(work.steps[step], current);
    relocations += work.steps[step].relocations.size();
    const bool ends_a_part = (step + 1) * kParts / steps > step * kParts / steps;
    if (ends_a_part) curve.push_back({relocations, work.steps[step].history, on_holdout()});
  }
  return curve;
}

void write_work_list(std::ostream& out, const Reslotted& work, const Catalogue& catalogue,
                     const Floor& floor) {
  CsvWriter csv(out);
  csv.row({"step", "sku", "from_rack", "from_slot", "from_zone", "from_aisle", "from_position", "to_rack",
           "to_slot", "to_zone", "to_aisle", "to_position", "history_rack_moves", "history_distance_m"});
  const auto write_place = [&](RackId rack, SlotId id) {
    const Slot& slot = floor.slots[id];
    csv.number(rack.index()).number(id.index()).number(slot.zone).number(slot.aisle).number(slot.position);
  };
  std::size_t number = 0;
  for (const ReslotStep& step : work.steps) {
    ++number;
    for (const Relocation& move : step.relocations) {
      csv.number(number);
      move.sku.valid() ? csv.text(catalogue[move.sku].code) : csv.empty();
      write_place(move.from_rack, move.from_slot);
      write_place(move.to_rack, move.to_slot);
      csv.number(step.history.rack_moves).number(step.history.distance().metres()).end_row();
    }
  }
}

}  // namespace fishbone
