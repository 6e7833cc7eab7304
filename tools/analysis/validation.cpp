#include "tools/analysis/validation.hpp"

namespace fishbone {

Validation validate_replay(const Objective& predicted, std::span<const Order> orders, Replications runs,
                           Mode mode) {
  double lines = 0;
  for (const Order& order : orders) lines += static_cast<double>(order.lines.size());
  const double picked_share = mean_of(runs, MeasureId::kLinesPicked) / lines;
  const double waiting = mean_of(runs, MeasureId::kAgvQueuedShare) +
                         mean_of(runs, MeasureId::kAgvBlockedShare) +
                         mean_of(runs, MeasureId::kAgvRackWaitShare);
  const auto completed = [&](Gap gap) {
    gap.unfinished = gap.predicted * (picked_share - 1);
    (mode == Mode::kPooled ? gap.pooling : gap.other) =
        gap.measured - gap.predicted - gap.unfinished - gap.service - gap.detours;
    return gap;
  };
  return {completed({.predicted = static_cast<double>(predicted.rack_moves),
                     .measured = mean_of(runs, MeasureId::kRackMoves),
                     .service = mean_of(runs, MeasureId::kReplenishmentMoves)}),
          completed({.predicted = predicted.distance().metres(),
                     .measured = mean_of(runs, MeasureId::kDistance),
                     .service = mean_of(runs, MeasureId::kServiceDistance),
                     .detours = mean_of(runs, MeasureId::kDetourDistance)}),
          estimate_of(runs, MeasureId::kAgvQueuedShare) ? std::optional(waiting) : std::nullopt};
}

}  // namespace fishbone
