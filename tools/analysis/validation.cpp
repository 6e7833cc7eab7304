#include "tools/analysis/validation.hpp"

namespace fishbone {

Validation validate_replay(const Objective& predicted, std::span<const Order> orders, Replications runs,
                           Mode mode) {
  using enum MeasureId;
  const auto mean = [&](MeasureId measure) { return mean_of(runs, measure); };
  const double picked_share = mean(kLinesPicked) / static_cast<double>(count_lines(orders));
  const auto completed = [&](Gap gap) {
    gap.unfinished = gap.predicted * (picked_share - 1);
    if (mode == Mode::kTours) gap.pooling = 0;
    gap.other = gap.measured - gap.predicted - gap.unfinished - gap.service - gap.detours - gap.pooling;
    return gap;
  };
  // Both parts of this come from the table of distances, for the trips that were made.
  const double shortest_m = mean(kShortestLoadedDistance) + mean(kEmptyDistance) - mean(kDetourDistance);
  const double waiting = mean(kAgvQueuedShare) + mean(kAgvBlockedShare) + mean(kAgvRackWaitShare);
  return {completed({.predicted = static_cast<double>(predicted.rack_moves),
                     .measured = mean(kRackMoves),
                     .service = mean(kReplenishmentMoves),
                     .pooling = 0 - mean(kPooledMoves)}),
          completed({.predicted = predicted.distance().metres(),
                     .measured = mean(kDistance),
                     .service = mean(kServiceDistance),
                     .detours = mean(kDetourDistance),
                     .pooling = shortest_m - picked_share * predicted.distance().metres()}),
          estimate_of(runs, kAgvQueuedShare) ? std::optional(waiting) : std::nullopt};
}

}  // namespace fishbone
