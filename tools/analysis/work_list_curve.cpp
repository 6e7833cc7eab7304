#include "tools/analysis/work_list_curve.hpp"

namespace fishbone {

std::vector<WorkListPoint> work_list_curve(const Reslotted& work, Slotting current, const OrderBook& book,
                                           const Distances& distances, int wave_size,
                                           const Forecaster& forecast_for) {
  constexpr std::size_t kParts = 20;
  std::size_t relocations = 0;
  const auto point_at = [&](const Objective& history) {
    return WorkListPoint{relocations, history,
                         evaluate(current, book.catalogue, book.holdout(), distances, wave_size),
                         forecast_for ? forecast_for(current) : std::nullopt};
  };
  std::vector<WorkListPoint> curve{point_at(work.before)};
  const std::size_t steps = work.steps.size();
  for (std::size_t step = 0; step < steps; ++step) {
    apply_step(work.steps[step], current);
    relocations += work.steps[step].relocations.size();
    const bool ends_a_part = (step + 1) * kParts / steps > step * kParts / steps;
    if (ends_a_part) curve.push_back(point_at(work.steps[step].history));
  }
  return curve;
}

}  // namespace fishbone
