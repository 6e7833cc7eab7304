#include "tools/analysis/work_list_curve.hpp"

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

}  // namespace fishbone
