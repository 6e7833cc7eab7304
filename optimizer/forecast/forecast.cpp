#include "optimizer/forecast/forecast.hpp"

#include "optimizer/forecast/refills.hpp"
#include "optimizer/forecast/untimed_model.hpp"
#include "optimizer/objective/wave_router.hpp"

namespace fishbone {

Forecast forecast(const Slotting& slotting, const Catalogue& catalogue, std::span<const Order> orders,
                  const Distances& distances, const ForecastSettings& settings) {
  using namespace forecasting;
  const Needs needs(slotting, catalogue.size(), orders, settings.picking);
  const Driving driving(slotting, distances, settings);
  SiteState site(needs, slotting, distances, driving.presentation());
  const Scope scope{site, distances, driving, settings};
  const std::unique_ptr<Rules> rules =
      settings.control.is_planned() ? planned_rules(scope) : pooled_rules(scope);
  const Refills refills =
      settings.stock ? count_refills(slotting, catalogue, orders, *settings.stock) : Refills{};
  // A further part of a line is a trip of its own, and is timed like the refill before it.
  TimeModel time(settings, distances.floor(), driving,
                 (refills.count + refills.further_parts) / static_cast<double>(count_lines(orders)));
  Forecast total = UntimedModel(scope, slotting, *rules, time).run();
  total.distance += Distance::from_metres(total.distance.metres() / total.rack_moves * refills.further_parts);
  total.rack_moves += refills.further_parts;
  total.station_visits += refills.further_parts;
  total.moves_for_parts = refills.further_parts;
  return total;
}

Forecast forecast_tours(const Slotting& slotting, const Catalogue& catalogue, std::span<const Order> orders,
                        const Distances& distances, int wave_size) {
  WaveRouter router(slotting, catalogue.size(), orders, distances, wave_size);
  Forecast total;
  for (const WaveId wave : IdRange<WaveId>(wave_count(orders, wave_size))) {
    const std::span<RackVisit> moves = router.visits(wave);
    for (const RackVisit& move : moves) total.station_visits += static_cast<double>(move.stations.size());
    total.rack_moves += static_cast<double>(moves.size());
    total.distance += router.drive(moves).distance();
  }
  return total;
}

}  // namespace fishbone
