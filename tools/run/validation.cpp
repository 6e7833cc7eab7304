#include "tools/run/validation.hpp"

namespace fishbone {

Validation validate_replay(const Objective& predicted, std::span<const Order> orders, Runs runs, Mode mode) {
  double lines = 0;
  for (const Order& order : orders) lines += static_cast<double>(order.lines.size());
  const double picked_share = mean_of(runs, "lines_picked") / lines;
  const double waiting = mean_of(runs, "agv_queued_share") + mean_of(runs, "agv_blocked_share") +
                         mean_of(runs, "agv_rack_wait_share");
  const auto completed = [&](Gap gap) {
    gap.unfinished = gap.predicted * (picked_share - 1);
    (mode == Mode::kPooled ? gap.pooling : gap.other) =
        gap.measured - gap.predicted - gap.unfinished - gap.service - gap.detours;
    return gap;
  };
  return {completed({.predicted = static_cast<double>(predicted.rack_moves),
                     .measured = mean_of(runs, "rack_moves"),
                     .service = mean_of(runs, "replenishment_moves")}),
          completed({.predicted = predicted.distance().metres(),
                     .measured = mean_of(runs, "distance_m"),
                     .service = mean_of(runs, "service_m"),
                     .detours = mean_of(runs, "detour_m")}),
          estimate_of(runs, "agv_queued_share") ? std::optional(waiting) : std::nullopt};
}

}  // namespace fishbone
