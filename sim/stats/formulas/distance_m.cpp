#include "sim/stats/result.hpp"

namespace fishbone {

std::optional<double> formulas::distance_m(const ReplicationResult& result) {
  using enum MeasureId;
  double metres = 0;
  for (const MeasureId part : {kSlotToLineDistance, kOnLineDistance, kEmptyDistance, kServiceDistance}) {
    metres += result.values[part].value_or(0);
  }
  return metres;
}

}  // namespace fishbone
