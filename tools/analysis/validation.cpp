#include "tools/analysis/validation.hpp"

namespace fishbone {
namespace {

double share_picked(std::span<const Order> orders, Replications runs) {
  return mean_of(runs, MeasureId::kLinesPicked) / static_cast<double>(count_lines(orders));
}

Gap with_remainder(Gap gap, double picked_share) {
  gap.unfinished = gap.predicted * (picked_share - 1);
  gap.other = gap.measured - gap.predicted - gap.unfinished - gap.service - gap.detours - gap.pooling;
  return gap;
}

}  // namespace

Validation validate_replay(const Objective& predicted, std::span<const Order> orders, Replications runs,
                           Mode mode) {
  using enum MeasureId;
  const auto mean = [&](MeasureId measure) { return mean_of(runs, measure); };
  const double picked_share = share_picked(orders, runs);
  const auto completed = [&](Gap gap) {
    if (mode == Mode::kTours) gap.pooling = 0;
    return with_remainder(gap, picked_share);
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
                     .detours = mean(kDetourDistance) + mean(kLoadedDetourDistance),
                     .pooling = shortest_m - picked_share * predicted.distance().metres()}),
          estimate_of(runs, kAgvQueuedShare) ? std::optional(waiting) : std::nullopt};
}

ForecastGaps forecast_gaps(const Forecast& forecast, std::span<const Order> orders, Replications runs,
                           Mode mode) {
  using enum MeasureId;
  const auto mean = [&](MeasureId measure) { return mean_of(runs, measure); };
  const double picked_share = share_picked(orders, runs);
  ForecastGaps gaps{
      with_remainder({.predicted = forecast.rack_moves,
                      .measured = mean(kRackMoves),
                      .service = mean(kReplenishmentMoves)},
                     picked_share),
      with_remainder({.predicted = forecast.station_visits, .measured = mean(kStationVisits)}, picked_share),
      with_remainder(
          {.predicted = forecast.distance.metres(),
           .measured = mean(kDistance),
           .service = mean(kServiceDistance),
           .detours = (mode == Mode::kTours ? mean(kDetourDistance) : 0) + mean(kLoadedDetourDistance)},
          picked_share)};
  if (const std::optional<Estimate> rate = estimate_of(runs, kOrdersPerHour);
      rate && forecast.orders_per_hour)
    gaps.orders_per_hour =
        with_remainder({.predicted = *forecast.orders_per_hour, .measured = rate->mean}, 1);
  return gaps;
}

}  // namespace fishbone
