#pragma once

#include <cstddef>
#include <ostream>
#include <vector>

#include "optimizer/reslot.hpp"

namespace fishbone {

/// The objective after the first so many relocations of a work list.
struct WorkListPoint {
  std::size_t relocations = 0;
  Objective history;
  Objective holdout;
};

/// For no relocation, for all, and for up to 19 points between.
std::vector<WorkListPoint> work_list_curve(const Reslotted& work, Slotting current, const OrderBook& book,
                                           const Distances& distances, int wave_size);

/// relocations.csv
void write_work_list(std::ostream& out, const Reslotted& work, const Catalogue& catalogue,
                     const Floor& floor);

}  // namespace fishbone
