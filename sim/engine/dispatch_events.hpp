#pragma once

#include "sim/engine/order_desk.hpp"
#include "sim/stats/checkpoint_log.hpp"
#include "sim/stats/trip_stats.hpp"

namespace fishbone {

/// Passes what the dispatcher reports on to the order desk and to the observers.
class DispatchEvents final : public DispatchListener {
 public:
  DispatchEvents(const Kernel& kernel, OrderDesk& desk, TripStats& trips, CheckpointLog& checkpoints)
      : kernel_(kernel), desk_(desk), trips_(trips), checkpoints_(checkpoints) {}

  void task_ready(AgvId agv) override { desk_.task_ready(agv); }
  void order_done(OrderId order) override { desk_.order_done(order); }
  void rack_returned(RackId rack, SlotId from, SlotId to) override { trips_.rack_returned(rack, from, to); }

  void order_opened(OrderId order, StationId station) override {
    desk_.order_opened(order, station);
    // From here on work runs out, and the site is no longer at full load.
    if (desk_.orders_opened() == desk_.records().size()) checkpoints_.close(kernel_.now());
  }

  void line_picked(RackId rack, const StationJob& line) override {
    trips_.line_picked(rack, line.order, line.station);
    checkpoints_.line_picked(kernel_.now());
  }

  void part_picked(RackId rack, const StationJob& part) override {
    trips_.line_picked(rack, part.order, part.station);
  }

 private:
  const Kernel& kernel_;
  OrderDesk& desk_;
  TripStats& trips_;
  CheckpointLog& checkpoints_;
};

}  // namespace fishbone
