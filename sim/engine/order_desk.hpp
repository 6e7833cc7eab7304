#pragma once

#include "sim/control/dispatcher.hpp"
#include "sim/engine/kernel.hpp"
#include "sim/stats/station_stats.hpp"
#include "sim/warehouse/progress.hpp"

namespace fishbone {

/// The actor that lets orders in, and the record of what became of each.
class OrderDesk final : public DispatchListener {
 public:
  /// `closing` is the time at which the run's duration ends. No order is released from then on.
  OrderDesk(std::vector<Seconds> arrivals, Seconds closing, Kernel& kernel, StationStats& stats,
            Progress progress);

  /// Takes one deadline for each order.
  void set_deadlines(std::span<const Deadline> deadlines);
  std::span<const Seconds> arrivals() const { return arrivals_; }
  void release_orders(Dispatcher& dispatcher);

  void task_ready(AgvId agv) override { kernel_.wake(actor_of(agv)); }
  void order_opened(OrderId order, StationId station) override;
  void order_done(OrderId order) override;

  const IdVector<OrderId, OrderRecord>& records() const { return records_; }
  std::size_t orders_done() const { return done_; }

 private:
  std::vector<Seconds> arrivals_;
  Seconds closing_;
  Kernel& kernel_;
  StationStats& stats_;
  Progress progress_;
  IdVector<OrderId, OrderRecord> records_;
  std::size_t done_ = 0;
  double reported_share_ = 0;
};

}  // namespace fishbone
